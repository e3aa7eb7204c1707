//! The nodes other than `NumpyArray`. Constructors check nothing: see [`Layout::validate`].

use std::sync::Arc;

use super::{Index, Layout, NumpyArray, Parameters};

/// A record's field names, or `None` for a tuple.
pub type Fields = Option<Arc<[String]>>;

/// No rows, of type `unknown`.
#[derive(Clone, Default, PartialEq)]
#[non_exhaustive]
pub struct EmptyArray {}

/// Lists that all have the same length.
#[derive(Clone, PartialEq)]
#[non_exhaustive]
pub struct RegularArray {
    /// The lists' items, end to end. A remainder shorter than `size` is unreachable.
    pub content: Box<Layout>,
    /// The length of each list.
    pub size: usize,
    /// The number of rows when `size` is 0. Otherwise ignored.
    pub zeros_length: usize,
    /// The node's parameters.
    pub parameters: Parameters,
}

/// Lists that lie anywhere in their content, in any order.
#[derive(Clone, PartialEq)]
#[non_exhaustive]
pub struct ListArray {
    /// Where each list starts. An empty list may start anywhere, even outside the content.
    pub starts: Index,
    /// Where each list ends. It may have more entries than `starts`.
    pub stops: Index,
    /// The lists' items.
    pub content: Box<Layout>,
    /// The node's parameters.
    pub parameters: Parameters,
}

/// Lists that follow each other in their content.
#[derive(Clone, PartialEq)]
#[non_exhaustive]
pub struct ListOffsetArray {
    /// The lists' boundaries: one more than there are rows.
    pub offsets: Index,
    /// The lists' items.
    pub content: Box<Layout>,
    /// The node's parameters.
    pub parameters: Parameters,
}

/// Records or tuples, with one content per field.
#[derive(Clone, PartialEq)]
#[non_exhaustive]
pub struct RecordArray {
    /// The fields' values. Each has at least `length` rows.
    pub contents: Vec<Layout>,
    /// The fields' names.
    pub fields: Fields,
    /// The number of rows.
    pub length: usize,
    /// The node's parameters. `__record__` names the record.
    pub parameters: Parameters,
}

/// Rows picked from a content.
#[derive(Clone, PartialEq)]
#[non_exhaustive]
pub struct IndexedArray {
    /// The content's row for each row.
    pub index: Index,
    /// The rows to pick from.
    pub content: Box<Layout>,
    /// The node's parameters. [`Parameters::categorical`] promises a content without repeats.
    pub parameters: Parameters,
}

/// Rows picked from a content, or missing.
#[derive(Clone, PartialEq)]
#[non_exhaustive]
pub struct IndexedOptionArray {
    /// The content's row for each row, or any negative number for a missing one.
    pub index: Index,
    /// The rows to pick from.
    pub content: Box<Layout>,
    /// The node's parameters. [`Parameters::categorical`] promises a content without repeats.
    pub parameters: Parameters,
}

/// Rows that one byte each marks as present or missing.
#[derive(Clone, PartialEq)]
#[non_exhaustive]
pub struct ByteMaskedArray {
    /// One `int8` per row.
    pub mask: Index,
    /// A row for every row, the missing ones too.
    pub content: Box<Layout>,
    /// The truth value in the mask that means present.
    pub valid_when: bool,
    /// The node's parameters.
    pub parameters: Parameters,
}

/// Rows that one bit each marks as present or missing.
#[derive(Clone, PartialEq)]
#[non_exhaustive]
pub struct BitMaskedArray {
    /// One `uint8` per eight rows.
    pub mask: Index,
    /// A row for every row, the missing ones too.
    pub content: Box<Layout>,
    /// The bit that means present.
    pub valid_when: bool,
    /// The number of rows.
    pub length: usize,
    /// Whether a byte's first row is its least significant bit, as in Arrow.
    pub lsb_order: bool,
    /// The node's parameters.
    pub parameters: Parameters,
}

/// Rows of an option type of which none is missing.
#[derive(Clone, PartialEq)]
#[non_exhaustive]
pub struct UnmaskedArray {
    /// The rows.
    pub content: Box<Layout>,
    /// The node's parameters.
    pub parameters: Parameters,
}

/// Rows of several types.
#[derive(Clone, PartialEq)]
#[non_exhaustive]
pub struct UnionArray {
    /// The branch of each row, as `int8`.
    pub tags: Index,
    /// The row within that branch. It may have more entries than `tags`.
    pub index: Index,
    /// Two or more branches, of which no two could be merged into one type.
    pub contents: Vec<Layout>,
    /// The node's parameters.
    pub parameters: Parameters,
}

fn boxed(content: impl Into<Layout>) -> Box<Layout> {
    Box::new(content.into())
}

impl EmptyArray {
    /// The empty array.
    pub fn new() -> Self {
        Self {}
    }
}

impl RegularArray {
    /// Lists of `size` items. `zeros_length` is kept only when `size` is 0.
    pub fn new(content: impl Into<Layout>, size: usize, zeros_length: usize) -> Self {
        let zeros_length = if size == 0 { zeros_length } else { 0 };
        Self { content: boxed(content), size, zeros_length, parameters: Parameters::new() }
    }
}

impl ListArray {
    /// A node without parameters.
    pub fn new(starts: Index, stops: Index, content: impl Into<Layout>) -> Self {
        Self { starts, stops, content: boxed(content), parameters: Parameters::new() }
    }
}

impl ListOffsetArray {
    /// A node without parameters.
    pub fn new(offsets: Index, content: impl Into<Layout>) -> Self {
        Self { offsets, content: boxed(content), parameters: Parameters::new() }
    }
}

impl RecordArray {
    /// A node without parameters.
    pub fn new(contents: Vec<Layout>, fields: Fields, length: usize) -> Self {
        Self { contents, fields, length, parameters: Parameters::new() }
    }
}

impl IndexedArray {
    /// A node without parameters.
    pub fn new(index: Index, content: impl Into<Layout>) -> Self {
        Self { index, content: boxed(content), parameters: Parameters::new() }
    }
}

impl IndexedOptionArray {
    /// A node without parameters.
    pub fn new(index: Index, content: impl Into<Layout>) -> Self {
        Self { index, content: boxed(content), parameters: Parameters::new() }
    }
}

impl ByteMaskedArray {
    /// A node without parameters.
    pub fn new(mask: Index, content: impl Into<Layout>, valid_when: bool) -> Self {
        Self { mask, content: boxed(content), valid_when, parameters: Parameters::new() }
    }

    /// Whether `row` is present.
    pub fn is_valid(&self, row: usize) -> bool {
        (self.mask.values[row] != 0) == self.valid_when
    }
}

impl BitMaskedArray {
    /// A node without parameters.
    pub fn new(
        mask: Index,
        content: impl Into<Layout>,
        valid_when: bool,
        length: usize,
        lsb_order: bool,
    ) -> Self {
        let (content, parameters) = (boxed(content), Parameters::new());
        Self { mask, content, valid_when, length, lsb_order, parameters }
    }

    /// Whether `row` is present.
    pub fn is_valid(&self, row: usize) -> bool {
        (self.mask.values[row / 8] & Self::bit(row, self.lsb_order) != 0) == self.valid_when
    }

    /// Marks each row as present or missing, and leaves the mask's other bits.
    pub(crate) fn set_presence(&mut self, present: &[bool]) {
        for (row, &present) in present.iter().enumerate() {
            let (bit, byte) = (Self::bit(row, self.lsb_order), &mut self.mask.values[row / 8]);
            *byte = *byte & !bit | if present == self.valid_when { bit } else { 0 };
        }
    }

    /// The bit of `row` within its byte of the mask.
    pub(crate) fn bit(row: usize, lsb_order: bool) -> i64 {
        if lsb_order { 1 << (row % 8) } else { 128 >> (row % 8) }
    }
}

impl UnmaskedArray {
    /// A node without parameters.
    pub fn new(content: impl Into<Layout>) -> Self {
        Self { content: boxed(content), parameters: Parameters::new() }
    }
}

impl UnionArray {
    /// A node without parameters.
    pub fn new(tags: Index, index: Index, contents: Vec<Layout>) -> Self {
        Self { tags, index, contents, parameters: Parameters::new() }
    }

    /// The branch that holds `row`, and the row within it.
    pub fn locate(&self, row: usize) -> (usize, usize) {
        (self.tags.values[row] as usize, self.index.values[row] as usize)
    }
}

macro_rules! node_conversions {
    ($($variant:ident: $node:ident),*) => {$(
        impl From<$node> for Layout {
            fn from(node: $node) -> Self {
                Self::$variant(node)
            }
        }

        impl std::fmt::Debug for $node {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                Layout::from(self.clone()).fmt(f)
            }
        }
    )*};
}

node_conversions!(
    Empty: EmptyArray,
    Numpy: NumpyArray,
    Regular: RegularArray,
    List: ListArray,
    ListOffset: ListOffsetArray,
    Record: RecordArray,
    Indexed: IndexedArray,
    IndexedOption: IndexedOptionArray,
    ByteMasked: ByteMaskedArray,
    BitMasked: BitMaskedArray,
    Unmasked: UnmaskedArray,
    Union: UnionArray
);
