//! From a layout to its plain values.

use std::ops::Range;

use super::{Layout, NumpyArray, Text, Value};

impl Layout {
    /// The plain value of every row.
    pub fn values(&self) -> Vec<Value> {
        (0..self.len()).map(|row| self.value(row)).collect()
    }

    /// All rows as one [`Value::List`].
    pub fn to_value(&self) -> Value {
        Value::List(self.values())
    }

    /// The plain value of one row. Panics if there is no such row.
    pub fn value(&self, row: usize) -> Value {
        assert!(row < self.len(), "row {row} of a layout of length {}", self.len());
        match self {
            Self::Numpy(node) => numpy_value(node, 1, row),
            Self::Record(node) => {
                let values = node.contents.iter().map(|content| content.value(row)).collect();
                match &node.fields {
                    Some(names) => Value::Record(names.clone(), values),
                    None => Value::Tuple(values),
                }
            }
            Self::Union(node) => {
                let (tag, row) = node.locate(row);
                node.contents[tag].value(row)
            }
            _ if self.kind().is_list() => {
                let (content, items) = (&self.children()[0], self.list_range(row));
                match (self.text(), content) {
                    (Some(text), Self::Numpy(characters)) => {
                        let bytes = items.map(|at| characters.element_bytes(at)[0]).collect();
                        Value::from_text(text, bytes)
                    }
                    _ => Value::List(items.map(|item| content.value(item)).collect()),
                }
            }
            _ => self.content_row(row).map_or(Value::None, |row| self.children()[0].value(row)),
        }
    }

    /// The content's rows that make up one row of a list node. An empty list gives `0..0`.
    ///
    /// Panics on any other node.
    pub fn list_range(&self, row: usize) -> Range<usize> {
        let (start, stop) = match self {
            Self::Regular(node) => return row * node.size..(row + 1) * node.size,
            Self::List(node) => (node.starts.values[row], node.stops.values[row]),
            Self::ListOffset(node) => (node.offsets.values[row], node.offsets.values[row + 1]),
            _ => panic!("{} is not a list node", self.kind()),
        };
        if start == stop { 0..0 } else { start as usize..stop as usize }
    }

    /// The content's row behind one row of an indexed or option node, unless it is missing.
    ///
    /// Panics on any other node.
    pub fn content_row(&self, row: usize) -> Option<usize> {
        match self {
            Self::Indexed(node) => Some(node.index.values[row] as usize),
            Self::IndexedOption(node) => usize::try_from(node.index.values[row]).ok(),
            Self::ByteMasked(node) => node.is_valid(row).then_some(row),
            Self::BitMasked(node) => node.is_valid(row).then_some(row),
            Self::Unmasked(_) => Some(row),
            _ => panic!("{} is neither an indexed nor an option node", self.kind()),
        }
    }
}

impl Value {
    pub(crate) fn from_text(text: Text, bytes: Vec<u8>) -> Self {
        match text {
            Text::String => Self::String(bytes),
            Text::Bytes => Self::Bytes(bytes),
        }
    }
}

/// The block at a row-major `position` among those that the first `axes` dimensions select.
fn numpy_value(node: &NumpyArray, axes: usize, position: usize) -> Value {
    match node.shape.get(axes) {
        None => node.element(position),
        Some(&size) => Value::List(
            (0..size).map(|item| numpy_value(node, axes + 1, position * size + item)).collect(),
        ),
    }
}
