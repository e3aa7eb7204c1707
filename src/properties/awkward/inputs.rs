//! A case as the model sees it.

use serde_json::Value as Json;

use super::{
    constants,
    operation::{Invocation, Operation},
    reference::Asking,
};
use crate::{
    layout::{Dtype, Layout, Parameters},
    model::awkward::{Column, Expected, OrOpen, axes::Names, records::Labels},
};

pub(super) struct Inputs<'a> {
    /// Tiled ones have the right types and values, and other nodes than Awkward makes.
    pub layouts: &'a [Layout],
    pub arrays: Vec<Column>,
    pub operation: &'a Operation,
    pub invocation: &'a Invocation,
    pub asking: Asking<'a>,
}

impl<'a> Inputs<'a> {
    pub fn a(&self) -> &Column {
        &self.arrays[0]
    }

    /// The argument, if it is given.
    pub fn given(&self, name: &str) -> Option<&'a Json> {
        self.invocation.arguments.get(name).filter(|value| !value.is_null())
    }

    /// An argument that the template always writes.
    pub fn placed(&self, name: &str) -> Json {
        let parameter = self.operation.parameters.iter().find(|parameter| parameter.name == name);
        self.given(name)
            .cloned()
            .or(parameter.map(|parameter| parameter.simplest()))
            .unwrap_or_default()
    }

    /// The Python of an argument, if it is given.
    pub fn code(&self, name: &str) -> Option<&'a str> {
        self.given(name)?.as_str()
    }

    /// The Python or the text of an argument that the template always writes.
    pub fn placed_text(&self, name: &str) -> String {
        self.placed(name).as_str().unwrap_or_default().to_owned()
    }

    pub fn flag(&self, name: &str, default: bool) -> bool {
        self.given(name).and_then(Json::as_bool).unwrap_or(default)
    }

    pub fn count(&self, name: &str) -> Option<usize> {
        Some(self.placed(name).as_u64()? as usize)
    }

    /// A count that may be left out.
    pub fn limit(&self, name: &str) -> Option<usize> {
        self.given(name).and(self.count(name))
    }

    /// The field names and parameters that the arguments give to new records.
    pub fn labels(&self) -> Labels {
        let names =
            |count: usize| ["x", "y", "z"][..count].iter().map(|name| name.to_string()).collect();
        let count = match self.code("fields") {
            Some(fields) => Some(fields.split(',').count()),
            None => self.placed_text("arrays").starts_with("dict").then_some(self.arrays.len()),
        };
        let mut parameters = Parameters::new();
        if self.given("parameters").is_some() {
            parameters = parameters.with("note", 1).with("__record__", "Other");
        }
        if let Some(name) = self.code("with_name") {
            parameters = parameters.with("__record__", name.trim_matches('\''));
        }
        Labels { names: count.map(names), parameters }
    }

    pub fn axis(&self, default: i64) -> i64 {
        self.given("axis").and_then(Json::as_i64).unwrap_or(default)
    }

    /// The axis counted from the outside, in an array that has these.
    pub fn position(&self, names: &Names, default: i64) -> Option<usize> {
        let axis = self.axis(default);
        usize::try_from(if axis < 0 { axis + names.len() as i64 } else { axis })
            .ok()
            .filter(|&at| at < names.len())
    }

    pub fn axis_or_none(&self, default: Option<i64>) -> Option<i64> {
        self.given("axis").map_or(default, Json::as_i64)
    }

    pub fn dtype(&self, name: &str) -> Option<Dtype> {
        self.given(name)?.as_str()?.parse().ok()
    }

    pub fn path(&self, name: &str) -> Vec<String> {
        let path = self.placed(name);
        let names = path.as_array().map_or(std::slice::from_ref(&path), Vec::as_slice);
        names.iter().filter_map(|name| name.as_str().map(str::to_owned)).collect()
    }

    /// A Python constant as a column of one row.
    pub fn constant(&self, name: &str) -> Expected<Column> {
        constants::value_of(&self.placed_text(name)).or_open()
    }
}
