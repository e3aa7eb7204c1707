//! Awkward Array's twelve layout nodes, with their types, forms and plain values.
//!
//! ```
//! use awkward_fuzz::layout::{Index, Layout, ListOffsetArray, NumpyArray};
//!
//! let numbers = NumpyArray::from_i64s(&[9, 1, 2, 3]);
//! let layout = Layout::from(ListOffsetArray::new(Index::i32([1, 3, 3, 4]), numbers));
//! layout.validate()?;
//! assert_eq!(layout.type_string(), "3 * var * int64");
//! assert_eq!(layout.to_value().to_string(), "[[1, 2], [], [3]]");
//! # Ok::<(), awkward_fuzz::Error>(())
//! ```

mod case_file;
mod debug;
mod dtype;
mod form;
mod form_json;
mod from_values;
mod index;
pub(crate) mod json;
mod layout_json;
pub(crate) mod literal;
mod long_double;
mod measure;
mod nodes;
mod numpy;
mod pack;
mod parameters;
mod python;
mod read;
pub(crate) mod text_file;
mod type_parse;
mod type_print;
mod types;
pub(crate) mod validity;
mod value;

pub use case_file::CaseFile;
pub use dtype::{Dtype, TimeUnit};
pub use form::{Form, FormKind};
pub use index::{Index, IndexKind};
pub use long_double::LongDouble;
pub use nodes::{
    BitMaskedArray, ByteMaskedArray, EmptyArray, Fields, IndexedArray, IndexedOptionArray,
    ListArray, ListOffsetArray, RecordArray, RegularArray, UnionArray, UnmaskedArray,
};
pub use numpy::NumpyArray;
pub use parameters::{Parameters, Text};
pub use types::{Type, TypeKind};
pub use value::{Difference, Value};

/// The most nodes on a path from the root of a layout, form or type to a leaf.
pub const MAX_NESTING: usize = 50;

/// The most rows in a node, and the most plain values that a layout may expand to.
pub const MAX_VALUES: usize = 1 << 24;

/// One physical arrangement of an array: a tree of nodes and their buffers.
///
/// Generated and parsed layouts are valid. Call [`Layout::validate`] on one that you build or
/// edit: the other methods may panic on an invalid layout. `==` compares nodes and bits; compare
/// [`Layout::to_value`] for the values.
#[derive(Clone, PartialEq)]
#[allow(missing_docs)]
pub enum Layout {
    Empty(EmptyArray),
    Numpy(NumpyArray),
    Regular(RegularArray),
    List(ListArray),
    ListOffset(ListOffsetArray),
    Record(RecordArray),
    Indexed(IndexedArray),
    IndexedOption(IndexedOptionArray),
    ByteMasked(ByteMaskedArray),
    BitMasked(BitMaskedArray),
    Unmasked(UnmaskedArray),
    Union(UnionArray),
}

/// Which of the twelve nodes a layout or form is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[allow(missing_docs)]
pub enum NodeKind {
    Empty,
    Numpy,
    Regular,
    List,
    ListOffset,
    Record,
    Indexed,
    IndexedOption,
    ByteMasked,
    BitMasked,
    Unmasked,
    Union,
}

impl NodeKind {
    /// All twelve.
    pub const ALL: [Self; 12] = [
        Self::Empty,
        Self::Numpy,
        Self::Regular,
        Self::List,
        Self::ListOffset,
        Self::Record,
        Self::Indexed,
        Self::IndexedOption,
        Self::ByteMasked,
        Self::BitMasked,
        Self::Unmasked,
        Self::Union,
    ];

    /// Awkward's class name, such as `ListOffsetArray`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Empty => "EmptyArray",
            Self::Numpy => "NumpyArray",
            Self::Regular => "RegularArray",
            Self::List => "ListArray",
            Self::ListOffset => "ListOffsetArray",
            Self::Record => "RecordArray",
            Self::Indexed => "IndexedArray",
            Self::IndexedOption => "IndexedOptionArray",
            Self::ByteMasked => "ByteMaskedArray",
            Self::BitMasked => "BitMaskedArray",
            Self::Unmasked => "UnmaskedArray",
            Self::Union => "UnionArray",
        }
    }

    /// Whether the node's rows may be missing.
    pub fn is_option(self) -> bool {
        matches!(self, Self::IndexedOption | Self::ByteMasked | Self::BitMasked | Self::Unmasked)
    }

    /// Whether the node's rows are lists or strings.
    pub fn is_list(self) -> bool {
        matches!(self, Self::Regular | Self::List | Self::ListOffset)
    }
}

impl std::fmt::Display for NodeKind {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.pad(self.name())
    }
}

/// Evaluates one of three expressions, for a node with no, one or many children.
macro_rules! by_arity {
    ($layout:expr, $node:ident => $none:expr, $one:expr, $many:expr) => {
        match $layout {
            Layout::Empty(_) | Layout::Numpy(_) => $none,
            Layout::Regular($node) => $one,
            Layout::List($node) => $one,
            Layout::ListOffset($node) => $one,
            Layout::Indexed($node) => $one,
            Layout::IndexedOption($node) => $one,
            Layout::ByteMasked($node) => $one,
            Layout::BitMasked($node) => $one,
            Layout::Unmasked($node) => $one,
            Layout::Record($node) => $many,
            Layout::Union($node) => $many,
        }
    };
}

impl Layout {
    /// Which node this is.
    pub fn kind(&self) -> NodeKind {
        match self {
            Self::Empty(_) => NodeKind::Empty,
            Self::Numpy(_) => NodeKind::Numpy,
            Self::Regular(_) => NodeKind::Regular,
            Self::List(_) => NodeKind::List,
            Self::ListOffset(_) => NodeKind::ListOffset,
            Self::Record(_) => NodeKind::Record,
            Self::Indexed(_) => NodeKind::Indexed,
            Self::IndexedOption(_) => NodeKind::IndexedOption,
            Self::ByteMasked(_) => NodeKind::ByteMasked,
            Self::BitMasked(_) => NodeKind::BitMasked,
            Self::Unmasked(_) => NodeKind::Unmasked,
            Self::Union(_) => NodeKind::Union,
        }
    }

    /// The number of rows.
    pub fn len(&self) -> usize {
        match self {
            Self::Empty(_) => 0,
            Self::Numpy(node) => node.shape.first().copied().unwrap_or(0),
            Self::Regular(node) => {
                node.content.len().checked_div(node.size).unwrap_or(node.zeros_length)
            }
            Self::List(node) => node.starts.len(),
            Self::ListOffset(node) => node.offsets.len().saturating_sub(1),
            Self::Record(node) => node.length,
            Self::Indexed(node) => node.index.len(),
            Self::IndexedOption(node) => node.index.len(),
            Self::ByteMasked(node) => node.mask.len(),
            Self::BitMasked(node) => node.length,
            Self::Unmasked(node) => node.content.len(),
            Self::Union(node) => node.tags.len(),
        }
    }

    /// Whether there are no rows.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The nodes directly below this one.
    pub fn children(&self) -> &[Layout] {
        by_arity!(self, node => &[], std::slice::from_ref(&*node.content), &node.contents)
    }

    /// The nodes directly below this one, for editing.
    pub fn children_mut(&mut self) -> &mut [Layout] {
        by_arity!(self, node => &mut [], std::slice::from_mut(&mut *node.content), &mut node.contents)
    }

    /// This node's parameters. An `EmptyArray` has none.
    pub fn parameters(&self) -> &Parameters {
        static NONE: Parameters = Parameters::new();
        match self {
            Self::Numpy(node) => &node.parameters,
            _ => by_arity!(self, node => &NONE, &node.parameters, &node.parameters),
        }
    }

    /// This layout with other parameters on its root. An `EmptyArray` stays as it is.
    #[must_use]
    pub fn with_parameters(mut self, parameters: Parameters) -> Self {
        match &mut self {
            Self::Numpy(node) => node.parameters = parameters,
            other => by_arity!(
                other, node => (), node.parameters = parameters, node.parameters = parameters
            ),
        }
        self
    }

    /// Whether this node's rows are strings or bytestrings.
    pub fn text(&self) -> Option<Text> {
        self.parameters().text().filter(|_| self.kind().is_list())
    }

    /// This node's own offsets, indexes, masks and tags, under Awkward's names for them.
    pub fn indexes(&self) -> Vec<(&'static str, &Index)> {
        match self {
            Self::List(node) => vec![("starts", &node.starts), ("stops", &node.stops)],
            Self::ListOffset(node) => vec![("offsets", &node.offsets)],
            Self::Indexed(node) => vec![("index", &node.index)],
            Self::IndexedOption(node) => vec![("index", &node.index)],
            Self::ByteMasked(node) => vec![("mask", &node.mask)],
            Self::BitMasked(node) => vec![("mask", &node.mask)],
            Self::Union(node) => vec![("tags", &node.tags), ("index", &node.index)],
            _ => Vec::new(),
        }
    }

    /// The buffers of [`Layout::indexes`], in the same order, for editing.
    pub fn indexes_mut(&mut self) -> Vec<&mut Index> {
        match self {
            Self::List(node) => vec![&mut node.starts, &mut node.stops],
            Self::ListOffset(node) => vec![&mut node.offsets],
            Self::Indexed(node) => vec![&mut node.index],
            Self::IndexedOption(node) => vec![&mut node.index],
            Self::ByteMasked(node) => vec![&mut node.mask],
            Self::BitMasked(node) => vec![&mut node.mask],
            Self::Union(node) => vec![&mut node.tags, &mut node.index],
            _ => Vec::new(),
        }
    }

    /// The same layout with no virtual buffer.
    #[must_use]
    pub fn materialized(mut self) -> Self {
        fn materialize(layout: &mut Layout) {
            if let Layout::Numpy(node) = layout {
                node.is_virtual = false;
            }
            layout.indexes_mut().into_iter().for_each(|index| index.is_virtual = false);
            layout.children_mut().iter_mut().for_each(materialize);
        }
        materialize(&mut self);
        self
    }
}
