//! Draws layouts of a given Arrow type, for the kernels that take few types.

use arbitrary::Unstructured;
use arrow::datatypes::DataType;

use super::{
    draw::{KEY_TYPES, RUN_END_TYPES, set_parameters},
    encoding::{DICTIONARY, DICTIONARY_SIZE, NAME, PAD, RUNS, SLICE, TYPE_IDS, ZONE, row_width},
};
use crate::{
    Config, arrow_types,
    generate::Choices,
    layout::{Dtype, Index, Layout, RecordArray, Text, Type, TypeKind, UnionArray, Value},
};

/// Room for a dozen strings.
const SIZE: usize = 100;

fn with(mut element: Type, key: &str, value: impl Into<serde_json::Value>) -> Type {
    element.parameters = std::mem::take(&mut element.parameters).with(key, value);
    element
}

/// The type whose layouts become arrays of `data_type`, which has no children but a list's items.
pub(crate) fn element(data_type: &DataType) -> Type {
    use DataType as D;
    let named = |element| with(element, NAME, arrow_types::family(data_type));
    match data_type {
        D::Utf8 => Type::of_text(Text::String, None),
        D::Binary => Type::of_text(Text::Bytes, None),
        D::LargeUtf8 | D::Utf8View => named(element(&D::Utf8)),
        D::LargeBinary | D::BinaryView => named(element(&D::Binary)),
        D::FixedSizeBinary(size) => Type::of_text(Text::Bytes, Some(*size as usize)),
        D::List(item) => Type::list(Type::option(element(item.data_type()))),
        D::Timestamp(unit, Some(zone)) => with(element(&D::Timestamp(*unit, None)), ZONE, &**zone),
        _ => match arrow_types::dtype_of(data_type) {
            Some(dtype) => dtype.into(),
            None => with(Dtype::Int64.into(), NAME, data_type.to_string()),
        },
    }
}

/// Strings that are long enough to leave an inline view, one time in three.
pub(crate) fn padded(element: Type, choices: &mut Choices<'_>) -> Type {
    let is_fixed = matches!(element.kind, TypeKind::Regular(..));
    if element.text().is_none() || is_fixed || !choices.chance(35) {
        return element;
    }
    with(element, PAD, choices.pick(&[11, 3, 10, 12, 30]))
}

pub(crate) fn in_dictionary(element: Type, keys: &str) -> Type {
    with(element, DICTIONARY, keys)
}

pub(crate) fn in_runs(element: Type, ends: &str) -> Type {
    with(element, RUNS, ends)
}

/// Half of the time in a dictionary, or else in runs if they are allowed, or in both.
pub(crate) fn wrapped(mut element: Type, allows_runs: bool, choices: &mut Choices<'_>) -> Type {
    let (has_keys, has_runs) = choices.weighted(&[
        (10, (false, false)),
        (6, (true, false)),
        (3, (false, true)),
        (1, (true, true)),
    ]);
    if has_keys {
        element = in_dictionary(element, choices.pick(&KEY_TYPES));
    }
    if has_runs && allows_runs {
        element = in_runs(element, choices.pick(&RUN_END_TYPES));
    }
    element
}

pub(crate) fn maybe_sliced(element: Type, choices: &mut Choices<'_>) -> Type {
    if !choices.chance(35) {
        return element;
    }
    with(element, SLICE, choices.pick(&[1, 2, 3, 7, 8, 9, 63, 65]))
}

pub(crate) fn layout(element: Type, rows: usize, u: &mut Unstructured<'_>) -> Layout {
    let options = Config::builder().of_type(element).length(rows).max_size(SIZE + 4 * rows);
    let options = options.allow_virtual(false).allow_strided(false).allow_multidimensional(false);
    options.build().expect("the size suits a flat type or a list of one").layout(u)
}

/// `element` is an option of strings or bytestrings.
pub(crate) fn of_texts(element: &Type, texts: Vec<Option<String>>) -> Layout {
    let is_binary = element.children()[0].text() == Some(Text::Bytes);
    let value = |text: Option<String>| match text {
        None => Value::None,
        Some(text) if is_binary => Value::Bytes(text.into()),
        Some(text) => Value::String(text.into()),
    };
    let values = Vec::from_iter(texts.into_iter().map(value));
    Layout::from_values(element, &values).expect("the type holds any text")
}

/// A union whose rows are in any of the branches. Where Awkward forbids these branches in one
/// union, they take turns.
pub(crate) fn union(branches: Vec<Layout>, choices: &mut Choices<'_>) -> Layout {
    let (mut used, mut tags, mut index) = (vec![0; branches.len()], Vec::new(), Vec::new());
    let favourite = choices.chance(30).then(|| choices.up_to(branches.len() - 1));
    for _ in 0..choices.up_to(12) {
        let tag = favourite.unwrap_or_else(|| choices.up_to(branches.len() - 1));
        if used[tag] < branches[tag].len() {
            tags.push(tag as i64);
            index.push(used[tag] as i64);
            used[tag] += 1 + usize::from(choices.chance(10));
        }
    }
    let rows = branches.iter().map(Layout::len).min().unwrap_or(0);
    let mut union: Layout =
        UnionArray::new(Index::i8(tags), Index::i64(index), branches.clone()).into();
    if union.validate().is_err() {
        union = RecordArray::new(branches, None, rows).into();
    }
    set_parameters(&mut union, [(NAME, choices.pick(&["DenseUnion", "SparseUnion"]).into())]);
    if choices.chance(30) {
        set_parameters(
            &mut union,
            [(SLICE, choices.pick(&[1, 2, 9]).into()), (TYPE_IDS, [5, 127, 0].into())],
        );
    }
    union
}

/// The same rows in a dictionary, which may have values that no key uses.
pub(crate) fn dictionary(mut layout: Layout, choices: &mut Choices<'_>) -> Layout {
    if layout.parameters().get(DICTIONARY).is_none() && !matches!(layout, Layout::Empty(_)) {
        let (keys, size) = (choices.pick(&KEY_TYPES), choices.pick(&[0, 3, 20, 127]));
        let size = size.min(130 / row_width(&layout));
        set_parameters(&mut layout, [(DICTIONARY, keys.into()), (DICTIONARY_SIZE, size.into())]);
    }
    let parameters = layout.parameters().clone().without(RUNS);
    layout.with_parameters(parameters)
}
