//! Layouts on the way to and from the worker. `worker/arrays.py` is the other end.
//!
//! A node is `[class, parameters, indexes, children, ...]`, and ends with the other arguments of
//! its constructor. Numbers travel as hexadecimal bytes, so that every bit arrives.

use std::fmt::Write;

use serde_json::{Value as Json, json};

use crate::layout::{
    BitMaskedArray, ByteMaskedArray, EmptyArray, Index, IndexKind, IndexedArray,
    IndexedOptionArray, Layout, ListArray, ListOffsetArray, NodeKind, NumpyArray, Parameters,
    RecordArray, RegularArray, UnionArray, UnmaskedArray,
};

macro_rules! put {
    ($out:expr, $($text:tt)*) => { write!($out, $($text)*).expect("a String takes any text") };
}

pub(super) fn write_all(layouts: &[Layout], out: &mut String) {
    out.push('[');
    for (position, layout) in layouts.iter().enumerate() {
        out.push_str(if position > 0 { "," } else { "" });
        write(layout, out);
    }
    out.push(']');
}

fn write(layout: &Layout, out: &mut String) {
    let parameters = layout.parameters();
    out.extend(["[\"", layout.kind().name(), "\","]);
    match parameters.is_empty() {
        true => out.push_str("null,["),
        false => put!(out, "{},[", parameters.to_json()),
    }
    for (position, (_, index)) in layout.indexes().into_iter().enumerate() {
        let start = if position > 0 { ",[\"" } else { "[\"" };
        let values = serde_json::to_string(&index.values).expect("numbers are plain JSON");
        let end = if index.is_virtual { ",true]" } else { ",false]" };
        out.extend([start, index.kind.name(), "\",", &values, end]);
    }
    out.push_str("],");
    write_all(layout.children(), out);
    match layout {
        Layout::Numpy(node) => write_numbers(node, out),
        Layout::Regular(node) => put!(out, ",{},{}", node.size, node.zeros_length),
        Layout::Record(node) => put!(out, ",{},{}", json!(node.fields.as_deref()), node.length),
        Layout::ByteMasked(node) => put!(out, ",{}", node.valid_when),
        Layout::BitMasked(node) => {
            put!(out, ",{},{},{}", node.valid_when, node.length, node.lsb_order);
        }
        _ => {}
    }
    out.push(']');
}

fn write_numbers(node: &NumpyArray, out: &mut String) {
    put!(out, ",\"{}\",\"", node.dtype);
    let is_view = !node.is_contiguous();
    let gathered = (is_view && node.is_virtual).then(|| node.contiguous_data());
    let digit = |nibble: u8| b"0123456789abcdef"[usize::from(nibble)];
    let data = gathered.as_ref().unwrap_or(&node.data).iter();
    let digits = Vec::from_iter(data.map(|byte| [digit(byte >> 4), digit(byte & 15)]));
    out.push_str(str::from_utf8(digits.as_flattened()).expect("digits are ASCII"));
    let size = node.dtype.size() as isize;
    let view = || json!([node.offset, Vec::from_iter(node.strides.iter().map(|step| step * size))]);
    put!(out, "\",{:?},{},{}", node.shape, json!(is_view.then(view)), node.is_virtual);
}

/// `None` for what a [`Layout`] cannot hold, such as a time unit with a multiplier.
pub(super) fn read(node: &Json) -> Option<Layout> {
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
