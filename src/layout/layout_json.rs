//! A layout as JSON, with every buffer whole and every bit kept.

use serde_json::{Value as Json, json};

use super::{
    BitMaskedArray, ByteMaskedArray, Dtype, EmptyArray, Index, IndexedArray, IndexedOptionArray,
    Layout, ListArray, ListOffsetArray, NodeKind, NumpyArray, RecordArray, RegularArray, Text,
    UnionArray, UnmaskedArray, Value,
    dtype::bits_of,
    form_json::put_children,
    json::{self, Object},
};
use crate::{Error, Result, error::ensure};

const SPECIAL_FLOATS: [(&str, f64); 4] =
    [("nan", f64::NAN), ("-nan", -f64::NAN), ("inf", f64::INFINITY), ("-inf", f64::NEG_INFINITY)];

pub(crate) fn write(layout: &Layout) -> Json {
    let class = layout.kind().name();
    let mut node = match layout {
        Layout::Numpy(node) => write_numpy(node),
        Layout::Regular(node) if node.size == 0 => {
            json!({"class": class, "size": 0, "zeros_length": node.zeros_length})
        }
        Layout::Regular(node) => json!({"class": class, "size": node.size}),
        Layout::Record(node) => {
            let fields = json::fields_to_json(&node.fields);
            json!({"class": class, "length": node.length, "fields": fields})
        }
        Layout::ByteMasked(node) => json!({"class": class, "valid_when": node.valid_when}),
        Layout::BitMasked(node) => json!({
            "class": class,
            "length": node.length,
            "valid_when": node.valid_when,
            "lsb_order": node.lsb_order,
        }),
        _ => json!({"class": class}),
    };
    for (name, index) in layout.indexes() {
        node[name] = json!({"type": index.kind.name(), "data": index.values});
        if index.is_virtual {
            node[name]["virtual"] = true.into();
        }
    }
    if !layout.parameters().is_empty() {
        node["parameters"] = layout.parameters().to_json();
    }
    put_children(&mut node, layout.kind(), layout.children().iter().map(write).collect());
    node
}

fn write_numpy(node: &NumpyArray) -> Json {
    let is_text = node.parameters.item_text() == Some(Text::String) && node.dtype == Dtype::UInt8;
    let data: Json = match str::from_utf8(&node.data) {
        Ok(text) if is_text => text.into(),
        _ => (node.data.chunks_exact(node.dtype.size()))
            .map(|bytes| write_element(node.dtype, bytes))
            .collect(),
    };
    let mut out = json!({"class": "NumpyArray", "primitive": node.dtype.to_string(), "data": data});
    let is_contiguous = node.is_contiguous();
    if node.shape.len() != 1 || !is_contiguous {
        out["shape"] = json!(node.shape);
    }
    if !is_contiguous {
        out["strides"] = json!(node.strides);
        out["offset"] = node.offset.into();
    }
    if node.is_virtual {
        out["virtual"] = true.into();
    }
    out
}

fn write_element(dtype: Dtype, bytes: &[u8]) -> Json {
    if dtype.is_complex() {
        let part = dtype.component();
        return bytes.chunks_exact(part.size()).map(|bytes| write_element(part, bytes)).collect();
    }
    match dtype.read(bytes) {
        Value::Bool(truth) => truth.into(),
        Value::Int(number) if number < 0 => (number as i64).into(),
        Value::Int(number) => (number as u64).into(),
        time if time.is_nat() => "NaT".into(),
        Value::Datetime(ticks, _) | Value::Timedelta(ticks, _) => ticks.into(),
        _ => match dtype.plain_float(bytes) {
            Some(number) => (SPECIAL_FLOATS.iter())
                .find(|(_, special)| special.to_bits() == number.to_bits())
                .map_or_else(|| number.into(), |&(name, _)| name.into()),
            None => format!("{:#x}", bits_of(bytes)).into(),
        },
    }
}

/// Reads a layout without checking that it is valid.
pub(crate) fn read(source: &Json) -> Result<Layout> {
    let node = Object::new(source)?;
    let content = || node.required("content", read);
    let contents = || node.required("contents", |contents| json::list(contents, read));
    let index = |key| node.required(key, read_index);
    let flag = |key| node.required(key, json::boolean);
    let length = |key| node.required(key, json::length);
    let kind = node.required("class", json::node_kind)?;
    node.only(&[&["class", "parameters"], members(kind)].concat())?;
    let layout: Layout = match kind {
        NodeKind::Empty => EmptyArray::new().into(),
        NodeKind::Numpy => read_numpy(node)?.into(),
        NodeKind::Regular => {
            let zeros_length = node.optional("zeros_length", json::length)?.unwrap_or(0);
            RegularArray::new(content()?, length("size")?, zeros_length).into()
        }
        NodeKind::List => ListArray::new(index("starts")?, index("stops")?, content()?).into(),
        NodeKind::ListOffset => ListOffsetArray::new(index("offsets")?, content()?).into(),
        NodeKind::Record => {
            RecordArray::new(contents()?, json::fields(node)?, length("length")?).into()
        }
        NodeKind::Indexed => IndexedArray::new(index("index")?, content()?).into(),
        NodeKind::IndexedOption => IndexedOptionArray::new(index("index")?, content()?).into(),
        NodeKind::ByteMasked => {
            ByteMaskedArray::new(index("mask")?, content()?, flag("valid_when")?).into()
        }
        NodeKind::BitMasked => {
            let (valid_when, lsb_order) = (flag("valid_when")?, flag("lsb_order")?);
            BitMaskedArray::new(
                index("mask")?,
                content()?,
                valid_when,
                length("length")?,
                lsb_order,
            )
            .into()
        }
        NodeKind::Unmasked => UnmaskedArray::new(content()?).into(),
        NodeKind::Union => UnionArray::new(index("tags")?, index("index")?, contents()?).into(),
    };
    let parameters = node.optional("parameters", json::parameters)?.unwrap_or_default();
    ensure!(kind != NodeKind::Empty || parameters.is_empty(), "an EmptyArray has no parameters");
    Ok(layout.with_parameters(parameters))
}

fn members(kind: NodeKind) -> &'static [&'static str] {
    match kind {
        NodeKind::Empty => &[],
        NodeKind::Numpy => &["primitive", "data", "shape", "strides", "offset", "virtual"],
        NodeKind::Regular => &["size", "zeros_length", "content"],
        NodeKind::List => &["starts", "stops", "content"],
        NodeKind::ListOffset => &["offsets", "content"],
        NodeKind::Record => &["length", "fields", "contents"],
        NodeKind::Indexed | NodeKind::IndexedOption => &["index", "content"],
        NodeKind::ByteMasked => &["mask", "valid_when", "content"],
        NodeKind::BitMasked => &["mask", "length", "valid_when", "lsb_order", "content"],
        NodeKind::Unmasked => &["content"],
        NodeKind::Union => &["tags", "index", "contents"],
    }
}

fn read_index(source: &Json) -> Result<Index> {
    let index = Object::new(source)?;
    index.only(&["type", "data", "virtual"])?;
    Ok(Index {
        kind: index.required("type", json::index_kind)?,
        values: index.required("data", |data| json::list(data, json::integer))?,
        is_virtual: index.optional("virtual", json::boolean)?.unwrap_or(false),
    })
}

fn read_numpy(node: Object<'_>) -> Result<NumpyArray> {
    let dtype = node.required("primitive", json::dtype)?;
    let mut data = Vec::new();
    node.required("data", |elements| match elements {
        Json::String(text) if dtype == Dtype::UInt8 => {
            data.extend(text.bytes());
            Ok(())
        }
        _ => json::list(elements, |element| read_element(dtype, element, &mut data)).map(drop),
    })?;
    let mut array = match node.optional("shape", |shape| json::list(shape, json::length))? {
        Some(shape) => NumpyArray::with_shape(dtype, data, shape),
        None => NumpyArray::new(dtype, data),
    };
    if let Some(strides) = node.optional("strides", |strides| json::list(strides, json::integer))? {
        array.strides = strides.into_iter().map(|stride| stride as isize).collect();
    }
    array.offset = node.optional("offset", json::length)?.unwrap_or(0);
    array.is_virtual = node.optional("virtual", json::boolean)?.unwrap_or(false);
    Ok(array)
}

fn read_element(dtype: Dtype, element: &Json, out: &mut Vec<u8>) -> Result<()> {
    let wrong = || json::expected(&format!("a value of type {dtype}"), element);
    let bits = match element {
        Json::Array(parts) if dtype.is_complex() && parts.len() == 2 => {
            return parts.iter().try_for_each(|part| read_element(dtype.component(), part, out));
        }
        Json::Bool(truth) if dtype == Dtype::Bool => Some(u128::from(*truth)),
        Json::String(word) if dtype.is_temporal() && word == "NaT" => Some(Value::NAT as u128),
        Json::Number(ticks) if dtype.is_temporal() => ticks.as_i64().map(|ticks| ticks as u128),
        Json::Number(number) if dtype.is_float() => {
            number.as_f64().map(|near| dtype.float_bits(near))
        }
        Json::String(word) if dtype.is_float() => read_float_word(dtype, word),
        Json::Number(number) => (number.as_i128())
            .filter(|number| dtype.integer_range().is_some_and(|range| range.contains(number)))
            .map(|number| number as u128),
        _ => None,
    };
    dtype.write_bits(bits.ok_or_else::<Error, _>(wrong)?, out);
    Ok(())
}

fn read_float_word(dtype: Dtype, word: &str) -> Option<u128> {
    if let Some((_, special)) = SPECIAL_FLOATS.iter().find(|(name, _)| *name == word) {
        return Some(dtype.float_bits(*special));
    }
    let bits = u128::from_str_radix(word.strip_prefix("0x")?, 16).ok()?;
    (128 - bits.leading_zeros() as usize <= 8 * dtype.size()).then_some(bits)
}
