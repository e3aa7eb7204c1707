//! A layout without its buffers.

use super::{Dtype, Fields, IndexKind, Layout, NodeKind, Parameters, Type, TypeKind};

/// The nodes of a layout and the integer types of its buffers, without lengths or data.
///
/// It prints and parses as Awkward's form JSON.
#[derive(Clone, PartialEq)]
#[non_exhaustive]
pub struct Form {
    /// The node and what is below it.
    pub kind: FormKind,
    /// The node's parameters.
    pub parameters: Parameters,
    /// The name under which Awkward stores the node's buffers.
    pub form_key: Option<String>,
}

/// The node of a [`Form`]. The fields mean what they do in the layout's node.
#[derive(Clone, Debug, PartialEq)]
#[allow(missing_docs)]
pub enum FormKind {
    Empty,
    Numpy { dtype: Dtype, inner_shape: Vec<usize> },
    Regular { size: usize, content: Box<Form> },
    List { index: IndexKind, content: Box<Form> },
    ListOffset { index: IndexKind, content: Box<Form> },
    Record { fields: Fields, contents: Vec<Form> },
    Indexed { index: IndexKind, content: Box<Form> },
    IndexedOption { index: IndexKind, content: Box<Form> },
    ByteMasked { valid_when: bool, content: Box<Form> },
    BitMasked { valid_when: bool, lsb_order: bool, content: Box<Form> },
    Unmasked { content: Box<Form> },
    Union { index: IndexKind, contents: Vec<Form> },
}

impl Form {
    /// A form without a key.
    pub fn new(kind: FormKind, parameters: Parameters) -> Self {
        Self { kind, parameters, form_key: None }
    }

    /// Which node this is.
    pub fn node_kind(&self) -> NodeKind {
        match self.kind {
            FormKind::Empty => NodeKind::Empty,
            FormKind::Numpy { .. } => NodeKind::Numpy,
            FormKind::Regular { .. } => NodeKind::Regular,
            FormKind::List { .. } => NodeKind::List,
            FormKind::ListOffset { .. } => NodeKind::ListOffset,
            FormKind::Record { .. } => NodeKind::Record,
            FormKind::Indexed { .. } => NodeKind::Indexed,
            FormKind::IndexedOption { .. } => NodeKind::IndexedOption,
            FormKind::ByteMasked { .. } => NodeKind::ByteMasked,
            FormKind::BitMasked { .. } => NodeKind::BitMasked,
            FormKind::Unmasked { .. } => NodeKind::Unmasked,
            FormKind::Union { .. } => NodeKind::Union,
        }
    }

    /// The forms directly below this one.
    pub fn children(&self) -> &[Form] {
        match &self.kind {
            FormKind::Empty | FormKind::Numpy { .. } => &[],
            FormKind::Record { contents, .. } | FormKind::Union { contents, .. } => contents,
            FormKind::Regular { content, .. }
            | FormKind::List { content, .. }
            | FormKind::ListOffset { content, .. }
            | FormKind::Indexed { content, .. }
            | FormKind::IndexedOption { content, .. }
            | FormKind::ByteMasked { content, .. }
            | FormKind::BitMasked { content, .. }
            | FormKind::Unmasked { content } => std::slice::from_ref(content),
        }
    }

    /// The integer type of the node's offsets or index, if it has one.
    pub fn index_kind(&self) -> Option<IndexKind> {
        match self.kind {
            FormKind::List { index, .. }
            | FormKind::ListOffset { index, .. }
            | FormKind::Indexed { index, .. }
            | FormKind::IndexedOption { index, .. }
            | FormKind::Union { index, .. } => Some(index),
            _ => None,
        }
    }

    /// The type of the rows of any layout with this form.
    pub fn element_type(&self) -> Type {
        let types = |forms: &[Form]| forms.iter().map(Self::element_type).collect();
        let bare = match &self.kind {
            FormKind::Empty => TypeKind::Unknown.into(),
            FormKind::Numpy { dtype, inner_shape } => inner_shape
                .iter()
                .rev()
                .fold(Type::from(*dtype), |item, &size| Type::regular(item, size)),
            FormKind::Regular { size, content } => Type::regular(content.element_type(), *size),
            FormKind::List { content, .. } | FormKind::ListOffset { content, .. } => {
                Type::list(content.element_type())
            }
            FormKind::Record { fields, contents } => {
                TypeKind::Record(fields.clone(), types(contents)).into()
            }
            FormKind::Union { contents, .. } => TypeKind::Union(types(contents)).into(),
            FormKind::Indexed { content, .. } => content.element_type(),
            FormKind::IndexedOption { content, .. }
            | FormKind::ByteMasked { content, .. }
            | FormKind::BitMasked { content, .. }
            | FormKind::Unmasked { content } => Type::option(content.element_type()),
        };
        let parameters = bare.parameters.union(&self.parameters.for_indexed_type());
        Type { kind: bare.kind, parameters }
    }
}

impl Layout {
    /// The layout's form.
    pub fn form(&self) -> Form {
        let content = || Box::new(self.children()[0].form());
        let contents = || self.children().iter().map(Self::form).collect();
        let kind = match self {
            Self::Empty(_) => FormKind::Empty,
            Self::Numpy(node) => {
                let inner_shape = node.shape.iter().skip(1).copied().collect();
                FormKind::Numpy { dtype: node.dtype, inner_shape }
            }
            Self::Regular(node) => FormKind::Regular { size: node.size, content: content() },
            Self::List(node) => FormKind::List { index: node.starts.kind, content: content() },
            Self::ListOffset(node) => {
                FormKind::ListOffset { index: node.offsets.kind, content: content() }
            }
            Self::Record(node) => {
                FormKind::Record { fields: node.fields.clone(), contents: contents() }
            }
            Self::Indexed(node) => FormKind::Indexed { index: node.index.kind, content: content() },
            Self::IndexedOption(node) => {
                FormKind::IndexedOption { index: node.index.kind, content: content() }
            }
            Self::ByteMasked(node) => {
                FormKind::ByteMasked { valid_when: node.valid_when, content: content() }
            }
            Self::BitMasked(node) => FormKind::BitMasked {
                valid_when: node.valid_when,
                lsb_order: node.lsb_order,
                content: content(),
            },
            Self::Unmasked(_) => FormKind::Unmasked { content: content() },
            Self::Union(node) => FormKind::Union { index: node.index.kind, contents: contents() },
        };
        Form::new(kind, self.parameters().clone())
    }
}
