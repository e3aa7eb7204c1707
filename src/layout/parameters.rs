//! The JSON parameters of nodes, forms and types.

use std::sync::{Arc, LazyLock};

use serde_json::Value as Json;

pub(crate) const ARRAY: &str = "__array__";
pub(crate) const RECORD: &str = "__record__";
pub(crate) const CATEGORICAL: &str = "__categorical__";

/// Named JSON values. They print in the order they were set, and compare in any order.
#[derive(Clone, Default)]
pub struct Parameters(Option<Arc<Vec<(String, Json)>>>);

/// What a list of `uint8` stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Text {
    /// UTF-8 text: `string`.
    String,
    /// Raw bytes: `bytes`.
    Bytes,
}

/// `__array__` with a fixed value, built once because most generated arrays hold one.
macro_rules! array_parameter {
    ($name:literal) => {{
        static SHARED: LazyLock<Parameters> =
            LazyLock::new(|| Parameters::new().with(ARRAY, $name));
        SHARED.clone()
    }};
}

impl Text {
    /// The parameters of the list node.
    pub fn parameters(self) -> Parameters {
        match self {
            Self::String => array_parameter!("string"),
            Self::Bytes => array_parameter!("bytestring"),
        }
    }

    /// The parameters of the `uint8` node below it.
    pub fn item_parameters(self) -> Parameters {
        match self {
            Self::String => array_parameter!("char"),
            Self::Bytes => array_parameter!("byte"),
        }
    }
}

impl Parameters {
    /// No parameters.
    pub const fn new() -> Self {
        Self(None)
    }

    /// The parameters of a categorical `IndexedArray` or `IndexedOptionArray`.
    pub fn categorical() -> Self {
        array_parameter!("categorical")
    }

    /// These parameters with `key` set. As in Awkward, `null` is the same as no parameter.
    #[must_use]
    pub fn with(mut self, key: &str, value: impl Into<Json>) -> Self {
        let value = value.into();
        if value.is_null() {
            return self.without(key);
        }
        let entries = Arc::make_mut(self.0.get_or_insert_default());
        match entries.iter_mut().find(|(name, _)| name == key) {
            Some(entry) => entry.1 = value,
            None => entries.push((key.to_owned(), value)),
        }
        self
    }

    /// These parameters less `key`.
    #[must_use]
    pub fn without(self, key: &str) -> Self {
        if self.get(key).is_none() {
            return self;
        }
        let rest = self.iter().filter(|(name, _)| *name != key);
        Self::from_distinct(rest.map(|(name, value)| (name.to_owned(), value.clone())))
    }

    pub(crate) fn from_distinct(entries: impl Iterator<Item = (String, Json)>) -> Self {
        let entries: Vec<_> = entries.filter(|(_, value)| !value.is_null()).collect();
        Self((!entries.is_empty()).then(|| Arc::new(entries)))
    }

    /// These parameters, overwritten by those of `other`.
    pub(crate) fn union(self, other: &Self) -> Self {
        if self.is_empty() {
            return other.clone();
        }
        other.iter().fold(self, |all, (key, value)| all.with(key, value.clone()))
    }

    /// The value of one parameter.
    pub fn get(&self, key: &str) -> Option<&Json> {
        self.iter().find(|(name, _)| *name == key).map(|(_, value)| value)
    }

    /// Every name and value.
    pub fn iter(&self) -> impl Iterator<Item = (&str, &Json)> {
        let entries = self.0.as_deref().map_or(&[][..], Vec::as_slice);
        entries.iter().map(|(name, value)| (name.as_str(), value))
    }

    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.0.is_none()
    }

    /// The value of `__array__`, such as `string` or `categorical`.
    pub fn array_name(&self) -> Option<&str> {
        self.get(ARRAY)?.as_str()
    }

    /// The value of `__record__`.
    pub fn record_name(&self) -> Option<&str> {
        self.get(RECORD)?.as_str()
    }

    /// Whether these mark a node or a type as categorical.
    pub fn is_categorical(&self) -> bool {
        self.array_name() == Some("categorical") || self.get(CATEGORICAL).is_some()
    }

    pub(crate) fn text(&self) -> Option<Text> {
        match self.array_name()? {
            "string" => Some(Text::String),
            "bytestring" => Some(Text::Bytes),
            _ => None,
        }
    }

    pub(crate) fn item_text(&self) -> Option<Text> {
        match self.array_name()? {
            "char" => Some(Text::String),
            "byte" => Some(Text::Bytes),
            _ => None,
        }
    }

    /// The parameters of the categorical node that gives a type these parameters.
    pub(crate) fn for_categorical_node(&self) -> Self {
        Self::categorical().union(&self.clone().without(CATEGORICAL))
    }

    /// The parameters that an indexed node with these gives to its type.
    pub(crate) fn for_indexed_type(&self) -> Self {
        if self.array_name() == Some("categorical") {
            return self.clone().without(ARRAY).with(CATEGORICAL, true);
        }
        self.clone()
    }

    pub(crate) fn to_json(&self) -> Json {
        self.iter().map(|(name, value)| (name, value.clone())).collect()
    }
}

impl PartialEq for Parameters {
    fn eq(&self, other: &Self) -> bool {
        self.iter().count() == other.iter().count()
            && self.iter().all(|(name, value)| other.get(name) == Some(value))
    }
}

impl std::fmt::Debug for Parameters {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{}", super::literal::JsonText(&self.to_json()))
    }
}
