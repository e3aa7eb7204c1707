//! A case as the model sees it.

use serde_json::{Map, Value as Json};

use super::parameter::Parameter;
use crate::{
    layout::{Dtype, Fields, Layout, Text, Type, Value},
    model::awkward::Column,
};

pub(super) struct Inputs<'a> {
    pub layouts: &'a [Layout],
    pub arrays: Vec<Column>,
    parameters: &'a [Parameter],
    arguments: &'a Map<String, Json>,
}

impl<'a> Inputs<'a> {
    pub fn new(
        parameters: &'a [Parameter],
        layouts: &'a [Layout],
        arguments: &'a Map<String, Json>,
    ) -> Self {
        let arrays =
            layouts.iter().map(|layout| Column::array(layout.element_type(), layout.values()));
        Self { layouts, arrays: arrays.collect(), parameters, arguments }
    }

    pub fn a(&self) -> &Column {
        &self.arrays[0]
    }

    /// The argument, if it is given.
    pub fn given(&self, name: &str) -> Option<&'a Json> {
        self.arguments.get(name).filter(|value| !value.is_null())
    }

    /// An argument that the template always writes.
    pub fn placed(&self, name: &str) -> Json {
        let parameter = self.parameters.iter().find(|parameter| parameter.name == name);
        self.given(name)
            .cloned()
            .or(parameter.map(|parameter| parameter.simplest()))
            .unwrap_or_default()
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

    /// The keys, if the argument `arrays` makes a `dict` of the arrays.
    pub fn field_names(&self) -> Fields {
        let names = ["x", "y", "z"].iter().take(self.arrays.len()).map(|name| name.to_string());
        self.placed("arrays").as_str()?.starts_with("dict").then(|| names.collect())
    }

    pub fn axis(&self, default: i64) -> i64 {
        self.given("axis").and_then(Json::as_i64).unwrap_or(default)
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
    pub fn constant(&self, name: &str) -> Option<Column> {
        constant(self.placed(name).as_str()?)
    }
}

/// The value of a Python literal, as a column of one row.
pub(super) fn constant(code: &str) -> Option<Column> {
    let quoted = |start: &str| Some(code.strip_prefix(start)?.strip_suffix('\'')?.into());
    let (element, value): (Type, _) = if code == "True" {
        (Dtype::Bool.into(), Value::Bool(true))
    } else if let Some(text) = quoted("'") {
        (Type::of_text(Text::String, None), Value::String(text))
    } else if let Some(bytes) = quoted("b'") {
        (Type::of_text(Text::Bytes, None), Value::Bytes(bytes))
    } else if let Ok(whole) = code.parse() {
        (Dtype::Int64.into(), Value::Int(whole))
    } else {
        (Dtype::Float64.into(), Value::Float(code.parse().ok()?))
    };
    Some(Column::new(element, [value]))
}
