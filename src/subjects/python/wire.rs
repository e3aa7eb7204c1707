//! Layouts on the way to and from Python. `awkward/wire.py` is the other end.
//!
//! A node is `[class, parameters, indexes, children, ...]`, and ends with the other arguments of
//! its constructor. Numbers travel as hexadecimal bytes, so that every bit arrives.

use serde::{Serialize, Serializer, ser::SerializeSeq};
use serde_json::Value as Json;

use crate::layout::{
    BitMaskedArray, ByteMaskedArray, EmptyArray, Index, IndexKind, IndexedArray,
    IndexedOptionArray, Layout, ListArray, ListOffsetArray, NodeKind, NumpyArray, Parameters,
    RecordArray, RegularArray, UnionArray, UnmaskedArray,
};

pub(crate) struct Wire<'a>(pub &'a Layout);

impl Serialize for Wire<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (layout, mut out) = (self.0, serializer.serialize_seq(None)?);
        let parameters = layout.parameters();
        let indexes = layout.indexes().into_iter();
        let indexes =
            indexes.map(|(_, index)| (index.kind.name(), &index.values, index.is_virtual));
        out.serialize_element(layout.kind().name())?;
        out.serialize_element(&(!parameters.is_empty()).then(|| parameters.to_json()))?;
        out.serialize_element(&Vec::from_iter(indexes))?;
        out.serialize_element(&Vec::from_iter(layout.children().iter().map(Wire)))?;
        match layout {
            Layout::Numpy(node) => write_numbers(node, &mut out)?,
            Layout::Regular(node) => {
                out.serialize_element(&node.size)?;
                out.serialize_element(&node.zeros_length)?;
            }
            Layout::Record(node) => {
                out.serialize_element(&node.fields.as_deref())?;
                out.serialize_element(&node.length)?;
            }
            Layout::ByteMasked(node) => out.serialize_element(&node.valid_when)?,
            Layout::BitMasked(node) => {
                out.serialize_element(&node.valid_when)?;
                out.serialize_element(&node.length)?;
                out.serialize_element(&node.lsb_order)?;
            }
            _ => {}
        }
        out.end()
    }
}

/// The dtype, the buffer, the shape, any offset and strides, and whether it is virtual.
fn write_numbers<S: SerializeSeq>(node: &NumpyArray, out: &mut S) -> Result<(), S::Error> {
    let is_view = !node.is_contiguous();
    let gathered = (is_view && node.is_virtual).then(|| node.contiguous_data());
    let digit = |nibble: u8| b"0123456789abcdef"[usize::from(nibble)];
    let data = gathered.as_ref().unwrap_or(&node.data).iter();
    let digits = Vec::from_iter(data.map(|byte| [digit(byte >> 4), digit(byte & 15)]));
    let size = node.dtype.size() as isize;
    let view = || (node.offset, Vec::from_iter(node.strides.iter().map(|step| step * size)));
    out.serialize_element(&format_args!("{}", node.dtype))?;
    out.serialize_element(str::from_utf8(digits.as_flattened()).expect("digits are ASCII"))?;
    out.serialize_element(&node.shape)?;
    out.serialize_element(&is_view.then(view))?;
    out.serialize_element(&node.is_virtual)
}

/// `None` for what a [`Layout`] cannot hold, such as a time unit with a multiplier.
pub(crate) fn read(node: &Json) -> Option<Layout> {
    let kind = NodeKind::ALL.into_iter().find(|kind| node[0] == kind.name())?;
    let index = |position: usize| {
        let index = &node[2][position];
        let kind = IndexKind::ALL.into_iter().find(|kind| index[0] == kind.name())?;
        Some(Index::new(kind, each(&index[1], Json::as_i64)?))
    };
    let (content, contents) = (|| read(&node[3][0]), || each(&node[3], read));
    let count = |number: &Json| usize::try_from(number.as_u64()?).ok();
    let layout: Layout = match kind {
        NodeKind::Empty => EmptyArray::new().into(),
        NodeKind::Numpy => {
            let dtype = node[4].as_str()?.parse().ok()?;
            NumpyArray::with_shape(dtype, bytes(&node[5])?, each(&node[6], count)?).into()
        }
        NodeKind::Regular => {
            RegularArray::new(content()?, count(&node[4])?, count(&node[5])?).into()
        }
        NodeKind::List => ListArray::new(index(0)?, index(1)?, content()?).into(),
        NodeKind::ListOffset => ListOffsetArray::new(index(0)?, content()?).into(),
        NodeKind::Record => {
            let names = each(&node[4], |name| name.as_str().map(str::to_owned));
            RecordArray::new(contents()?, names.map(Into::into), count(&node[5])?).into()
        }
        NodeKind::Indexed => IndexedArray::new(index(0)?, content()?).into(),
        NodeKind::IndexedOption => IndexedOptionArray::new(index(0)?, content()?).into(),
        NodeKind::ByteMasked => ByteMaskedArray::new(index(0)?, content()?, node[4] == 1).into(),
        NodeKind::BitMasked => {
            let length = count(&node[5])?;
            BitMaskedArray::new(index(0)?, content()?, node[4] == 1, length, node[6] == 1).into()
        }
        NodeKind::Unmasked => UnmaskedArray::new(content()?).into(),
        NodeKind::Union => UnionArray::new(index(0)?, index(1)?, contents()?).into(),
    };
    let parameters = node[1].as_object().into_iter().flatten();
    let parameters = parameters.map(|(key, value)| (key.clone(), value.clone()));
    Some(layout.with_parameters(Parameters::from_distinct(parameters)))
}

pub(super) fn each<T>(list: &Json, read: impl FnMut(&Json) -> Option<T>) -> Option<Vec<T>> {
    list.as_array()?.iter().map(read).collect()
}

pub(super) fn bytes(hexadecimal: &Json) -> Option<Vec<u8>> {
    // The low four bits of a letter are 9 less than its value, and only letters have bit 6.
    let nibble = |digit: u8| (digit & 15) + 9 * (digit >> 6);
    let pairs = hexadecimal.as_str()?.as_bytes().chunks_exact(2);
    Some(pairs.map(|pair| nibble(pair[0]) << 4 | nibble(pair[1])).collect())
}
