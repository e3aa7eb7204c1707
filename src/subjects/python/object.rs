//! Whatever a call in Python returned.

use serde_json::Value as Json;

use super::wire;
use crate::layout::{Layout, Type, Value};

#[derive(Clone, Debug)]
pub(crate) enum Object {
    /// An Awkward or NumPy array. It may be invalid.
    Array(Layout),
    /// A record or a number, as a row of an array.
    Row(Layout, usize),
    /// `None`, a `bool`, an `int`, a `str` or `bytes`.
    Plain(Value),
    List(Vec<Object>),
    Tuple(Vec<Object>),
    Dict(Vec<String>, Vec<Object>),
    /// Anything else, as text.
    Other(String),
}

impl Object {
    pub(super) fn read(source: &Json) -> Self {
        let (data, items) = (&source[1], || wire::each(&source[1], |item| Some(Self::read(item))));
        let known = || {
            Some(match source[0].as_str()? {
                "array" => Self::Array(wire::read(data)?),
                "row" => Self::Row(wire::read(data)?, source[2].as_u64()? as usize),
                "list" => Self::List(items()?),
                "tuple" => Self::Tuple(items()?),
                "dict" => {
                    let names = wire::each(&source[2], |name| name.as_str().map(str::to_owned));
                    Self::Dict(names?, items()?)
                }
                "constant" => Self::Plain(data.as_bool().map_or(Value::None, Value::Bool)),
                "int" => Self::Plain(Value::Int(data.as_str()?.parse().ok()?)),
                "str" => Self::Plain(Value::String(wire::bytes(data)?)),
                "bytes" => Self::Plain(Value::Bytes(wire::bytes(data)?)),
                _ => Self::Other(data.as_str()?.to_owned()),
            })
        };
        known().unwrap_or_else(|| Self::Other("an array that has no layout here".to_owned()))
    }

    /// Every array in it.
    pub fn layouts(&self) -> Vec<&Layout> {
        match self {
            Self::Array(layout) | Self::Row(layout, _) => vec![layout],
            Self::List(items) | Self::Tuple(items) | Self::Dict(_, items) => {
                items.iter().flat_map(Self::layouts).collect()
            }
            Self::Plain(_) | Self::Other(_) => Vec::new(),
        }
    }

    /// The element type of each of [`Object::layouts`].
    pub fn types(&self) -> Vec<Type> {
        self.layouts().into_iter().map(Layout::element_type).collect()
    }

    /// Its layouts must be valid.
    pub fn to_value(&self) -> Value {
        let values = |items: &[Self]| items.iter().map(Self::to_value).collect();
        match self {
            // Awkward shows an array of characters as the string that it is.
            Self::Array(layout @ Layout::Numpy(node)) => match node.parameters.item_text() {
                Some(text) => Value::from_text(text, node.contiguous_data()),
                None => layout.to_value(),
            },
            Self::Array(layout) => layout.to_value(),
            Self::Row(layout, row) => layout.value(*row),
            Self::Plain(value) => value.clone(),
            Self::List(items) => Value::List(values(items)),
            Self::Tuple(items) => Value::Tuple(values(items)),
            Self::Dict(names, items) => Value::Record(names[..].into(), values(items)),
            Self::Other(text) => Value::String(text.clone().into_bytes()),
        }
    }
}
