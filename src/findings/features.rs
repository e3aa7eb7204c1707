//! Words for what is notable about a node. Conditions of known findings are written in them.

use std::collections::BTreeSet;

use crate::{
    layout::{Dtype, IndexKind, Layout, NodeKind, NumpyArray, Text, Value},
    shrink::references,
};

/// Every feature but the names of nodes, dtypes and parameters.
const WORDS: &str = "root length=0 list string bytestring option missing categorical parameters \
    virtual index32 i32 u32 unreachable leading_gap overlap reordered empty_list invalid_utf8 nul \
    non_ascii strided size=0 size=1 stray spare_index first_offset tuple fields=0 fields=1 \
    odd_name odd_negative valid_when=false lsb_order=false unused_branch integer float complex \
    datetime64 timedelta64 multidimensional nan nat infinity negative_zero";

/// Whether some node could have a feature that matches, so that a misspelt one is an error.
pub(super) fn can_match(pattern: &str) -> bool {
    let matches = |word: &str| super::condition::matches(pattern, word);
    pattern.starts_with("__")
        || pattern.starts_with("parameter.")
        || WORDS.split(' ').chain(NodeKind::ALL.map(NodeKind::name)).any(matches)
        || Dtype::all()
            .chain([Dtype::Float128, Dtype::Complex256])
            .any(|dtype| matches(&dtype.to_string()))
}

/// The features of one node, not of those below it. `docs/findings.md` lists them.
pub fn features(node: &Layout) -> BTreeSet<String> {
    let (kind, rows) = (node.kind(), 0..node.len());
    let mut found = BTreeSet::from([kind.name().to_owned()]);
    let mut note = |feature: &str, holds: bool| {
        if holds {
            found.insert(feature.to_owned());
        }
    };
    note("length=0", node.is_empty());
    note("list", kind.is_list() && node.text().is_none());
    note("string", node.text() == Some(Text::String));
    note("bytestring", node.text() == Some(Text::Bytes));
    note("option", kind.is_option());
    note("missing", kind.is_option() && rows.clone().any(|row| node.content_row(row).is_none()));
    note("categorical", node.parameters().is_categorical());
    note("parameters", node.parameters().iter().any(|(key, _)| key != "__array__"));
    for (key, value) in node.parameters().iter() {
        // A parameter named `list` must not pass for the feature.
        let key = if key.starts_with("__") { key.to_owned() } else { format!("parameter.{key}") };
        note(&key, true);
        note(
            &format!("{key}={}", value.as_str().map_or_else(|| value.to_string(), str::to_owned)),
            true,
        );
    }
    for (_, index) in node.indexes() {
        note("virtual", index.is_virtual);
        note("index32", matches!(index.kind, IndexKind::I32 | IndexKind::U32));
        note(index.kind.name(), matches!(index.kind, IndexKind::I32 | IndexKind::U32));
    }
    for (child, uses) in node.children().iter().zip(references(node)) {
        let mut covered = vec![false; child.len()];
        uses.iter().for_each(|&row| covered[row] = true);
        note("unreachable", covered.contains(&false));
        note("leading_gap", !covered.is_empty() && !covered[0] && !uses.is_empty());
        note("overlap", covered.iter().filter(|&&covered| covered).count() < uses.len());
        note("reordered", !uses.is_sorted());
    }
    if kind.is_list() {
        note("empty_list", rows.clone().any(|row| node.list_range(row).is_empty()));
    }
    if node.text() == Some(Text::String) {
        let strings = node.values();
        let any = |test: fn(&[u8]) -> bool| {
            strings.iter().any(|text| matches!(text, Value::String(bytes) if test(bytes)))
        };
        note("invalid_utf8", any(|bytes| str::from_utf8(bytes).is_err()));
        note("non_ascii", any(|bytes| !bytes.is_ascii()));
    }
    if node.text().is_some() {
        let has_nul = |text: &Value| match text {
            Value::String(bytes) | Value::Bytes(bytes) => bytes.contains(&0),
            _ => false,
        };
        note("nul", node.values().iter().any(has_nul));
    }
    let is_past =
        |starts: &[i64], content: &Layout| starts.iter().any(|&start| start > content.len() as i64);
    match node {
        Layout::Numpy(array) if array.parameters.item_text().is_some() => {
            note("virtual", array.is_virtual);
            note("strided", !array.is_contiguous());
        }
        Layout::Numpy(array) => numpy_features(array, &mut note),
        Layout::Regular(list) => note(&format!("size={}", list.size), list.size < 2),
        Layout::List(list) => {
            note("stray", is_past(&list.starts.values, &list.content));
            note("spare_index", list.stops.len() > list.starts.len());
        }
        Layout::ListOffset(list) => {
            note("stray", is_past(&list.offsets.values, &list.content));
            note("first_offset", list.offsets.values[0] != 0);
        }
        Layout::Record(record) => {
            note("tuple", record.fields.is_none());
            note(&format!("fields={}", record.contents.len()), record.contents.len() < 2);
            let is_plain = |name: &String| {
                !name.is_empty() && name.bytes().all(|byte| byte.is_ascii_lowercase())
            };
            note(
                "odd_name",
                record.fields.as_ref().is_some_and(|names| !names.iter().all(is_plain)),
            );
        }
        Layout::IndexedOption(option) => {
            note("odd_negative", option.index.values.iter().any(|&row| row < -1))
        }
        Layout::ByteMasked(option) => note("valid_when=false", !option.valid_when),
        Layout::BitMasked(option) => {
            note("valid_when=false", !option.valid_when);
            note("lsb_order=false", !option.lsb_order);
            note("spare_index", option.mask.len() > option.length.div_ceil(8));
        }
        Layout::Union(union) => {
            note(
                "unused_branch",
                (0..union.contents.len() as i64).any(|tag| !union.tags.values.contains(&tag)),
            );
            note("spare_index", union.index.len() > union.tags.len());
        }
        _ => {}
    }
    found
}

fn numpy_features(array: &NumpyArray, note: &mut impl FnMut(&str, bool)) {
    let dtype = array.dtype;
    note(&dtype.to_string(), true);
    note("integer", dtype.integer_range().is_some());
    note("float", dtype.is_float());
    note("complex", dtype.is_complex());
    note("datetime64", matches!(dtype, Dtype::Datetime64(_)));
    note("timedelta64", matches!(dtype, Dtype::Timedelta64(_)));
    note("virtual", array.is_virtual);
    note("strided", !array.is_contiguous());
    note("multidimensional", array.shape.len() > 1);
    note("size=0", array.shape[1..].contains(&0));
    for value in array.stored_values() {
        note("nan", value.is_nan());
        note("nat", value.is_nat());
        note("infinity", matches!(value, Value::Float(number) if number.is_infinite()));
        note("negative_zero", value == Value::Float(-0.0));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_words_are_the_features_that_nodes_have() {
        let config = crate::Config::builder().allow_invalid_utf8(true).build().unwrap();
        let mut seen = BTreeSet::from(["root".to_owned()]);
        for layout in config.samples(0).take(3000) {
            seen.extend(layout.nodes().flat_map(features));
        }
        assert_eq!(seen.iter().find(|feature| !can_match(feature)), None);
        assert_eq!(WORDS.split(' ').find(|word| !seen.contains(*word)), None);
    }

    #[test]
    fn the_manual_lists_every_word() {
        let manual = include_str!("../../docs/findings.md");
        assert_eq!(WORDS.split(' ').find(|word| !manual.contains(&format!("`{word}`"))), None);
    }
}
