//! Layouts as nested tuples. `awkward_fuzz/_nodes.py` is the other end.

use awkward_fuzz::{
    Error, Layout, Result,
    layout::{
        BitMaskedArray, ByteMaskedArray, EmptyArray, Index, IndexKind, IndexedArray,
        IndexedOptionArray, ListArray, ListOffsetArray, NumpyArray, Parameters, RecordArray,
        RegularArray, UnionArray, UnmaskedArray,
    },
};
use pyo3::prelude::*;
use serde_json::{Map, Value as Json};

/// The class, the parameters as JSON, the indexes, the children, the numbers that follow them in
/// the constructor, the field names, and the data of a leaf.
#[derive(FromPyObject, IntoPyObject)]
pub struct Node(
    String,
    Option<String>,
    Vec<(String, Vec<i64>, bool)>,
    Vec<Node>,
    Vec<usize>,
    Option<Vec<String>>,
    Option<Leaf>,
);

/// The dtype, the whole buffer, the shape, any offset and strides in elements, and whether it is
/// virtual.
#[derive(FromPyObject, IntoPyObject)]
struct Leaf(String, Vec<u8>, Vec<usize>, Option<(usize, Vec<isize>)>, bool);

impl Node {
    pub fn of(layout: &Layout) -> Self {
        let (mut fields, mut leaf) = (None, None);
        let numbers = match layout {
            Layout::Numpy(node) => {
                let is_view = !node.is_contiguous() && !node.is_virtual;
                let data = if is_view { node.data.clone() } else { node.contiguous_data() };
                let view = is_view.then(|| (node.offset, node.strides.clone()));
                leaf = Some(Leaf(
                    node.dtype.to_string(),
                    data,
                    node.shape.clone(),
                    view,
                    node.is_virtual,
                ));
                Vec::new()
            }
            Layout::Regular(node) => vec![node.size, layout.len()],
            Layout::Record(node) => {
                fields = node.fields.as_deref().map(<[String]>::to_vec);
                vec![node.length]
            }
            Layout::ByteMasked(node) => vec![node.valid_when.into()],
            Layout::BitMasked(node) => {
                vec![node.valid_when.into(), node.length, node.lsb_order.into()]
            }
            _ => Vec::new(),
        };
        let parameters = layout.parameters().iter().map(|(key, value)| (key, value.clone()));
        let index = |(_, index): (_, &Index)| {
            (index.kind.dtype().to_string(), index.values.clone(), index.is_virtual)
        };
        Self(
            layout.kind().name().to_owned(),
            (!layout.parameters().is_empty()).then(|| Json::from_iter(parameters).to_string()),
            layout.indexes().into_iter().map(index).collect(),
            layout.children().iter().map(Self::of).collect(),
            numbers,
            fields,
            leaf,
        )
    }

    /// The result may be invalid.
    pub fn into_layout(self) -> Result<Layout> {
        use IndexKind::{I8, I32, I64, U8, U32};
        let Self(class, parameters, indexes, children, numbers, fields, leaf) = self;
        let bad = |reason: &str| Error::new(&class, reason);
        let index = |at: usize| {
            let (dtype, values, _) = indexes.get(at).ok_or_else(|| bad("an index is missing"))?;
            let kind =
                [I8, U8, I32, U32, I64].into_iter().find(|kind| kind.dtype().to_string() == *dtype);
            Ok::<_, Error>(Index::new(
                kind.ok_or_else(|| bad("no index has this dtype"))?,
                values.clone(),
            ))
        };
        let mut children: Vec<_> =
            children.into_iter().map(Self::into_layout).collect::<Result<_>>()?;
        let mut content = || children.pop().ok_or_else(|| bad("its content is missing"));
        let layout: Layout = match (class.as_str(), &numbers[..], leaf) {
            ("EmptyArray", ..) => EmptyArray::new().into(),
            ("NumpyArray", _, Some(Leaf(dtype, data, shape, ..))) => {
                NumpyArray::with_shape(dtype.parse()?, data, shape).into()
            }
            ("RegularArray", &[size, length], _) => {
                RegularArray::new(content()?, size, length).into()
            }
            ("ListArray", ..) => ListArray::new(index(0)?, index(1)?, content()?).into(),
            ("ListOffsetArray", ..) => ListOffsetArray::new(index(0)?, content()?).into(),
            ("RecordArray", &[length], _) => {
                RecordArray::new(children, fields.map(Into::into), length).into()
            }
            ("IndexedArray", ..) => IndexedArray::new(index(0)?, content()?).into(),
            ("IndexedOptionArray", ..) => IndexedOptionArray::new(index(0)?, content()?).into(),
            ("ByteMaskedArray", &[valid_when], _) => {
                ByteMaskedArray::new(index(0)?, content()?, valid_when != 0).into()
            }
            ("BitMaskedArray", &[valid_when, length, lsb_order], _) => {
                BitMaskedArray::new(index(0)?, content()?, valid_when != 0, length, lsb_order != 0)
                    .into()
            }
            ("UnmaskedArray", ..) => UnmaskedArray::new(content()?).into(),
            ("UnionArray", ..) => UnionArray::new(index(0)?, index(1)?, children).into(),
            _ => return Err(bad("it is none of the twelve nodes")),
        };
        let parameters: Map<String, Json> =
            serde_json::from_str(parameters.as_deref().unwrap_or("{}"))
                .map_err(|error| bad(&format!("its parameters are not plain JSON: {error}")))?;
        let add = |all: Parameters, (key, value): (String, Json)| all.with(&key, value);
        Ok(layout.with_parameters(parameters.into_iter().fold(Parameters::new(), add)))
    }
}
