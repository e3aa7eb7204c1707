//! Operations that replace the leaves and keep the structure.

use super::{
    Answer, Column, Strictness,
    numbers::{cast, parts, whole},
};
use crate::layout::{Dtype, Text, Type, TypeKind, Value};

/// The same values and type, with `strictness`.
pub(crate) fn unchanged(array: &Column, strictness: Strictness) -> Answer {
    Answer::from(array.clone()).strict(strictness)
}

fn with_numbers(
    array: &Column,
    unknown_becomes: Option<Dtype>,
    edit: &dyn Fn(&Column) -> Option<Column>,
) -> Option<Answer> {
    let result = array.with_leaves(&|leaves| match (&leaves.element.kind, unknown_becomes) {
        (TypeKind::Unknown, Some(dtype)) => Some(Column::new(dtype, [])),
        (TypeKind::Unknown, None) => Some(leaves.clone()),
        _ => edit(leaves),
    })?;
    let strictness = if array.has_union() { Strictness::Structure } else { Strictness::Sizes };
    Some(Answer::from(result).strict(strictness))
}

pub(crate) fn values_astype(array: &Column, to: Dtype, including_unknown: bool) -> Option<Answer> {
    with_numbers(array, including_unknown.then_some(to), &|leaves| match leaves.element.kind {
        TypeKind::Primitive(from) if from.is_temporal() || to.is_temporal() => None,
        TypeKind::Primitive(_) => leaves.try_map(to, |leaf| cast(leaf, to)),
        _ => Some(leaves.clone()),
    })
}

/// For strings of a few digits.
pub(crate) fn strings_astype(array: &Column, to: Dtype) -> Option<Answer> {
    let number = |leaf: &Value| match leaf {
        Value::String(digits) if digits.iter().all(u8::is_ascii_digit) => {
            cast(&Value::Int(str::from_utf8(digits).ok()?.parse::<i16>().ok()?.into()), to)
        }
        _ => None,
    };
    with_numbers(array, None, &|leaves| match leaves.element.text() {
        Some(_) => leaves.try_map(to, number),
        None => Some(leaves.clone()),
    })
}

/// `zeros_like`, `ones_like` and `full_like`. What they put in strings and times is not documented.
pub(crate) fn full_like(
    array: &Column,
    fill: &Value,
    to: Option<Dtype>,
    including_unknown: bool,
) -> Option<Answer> {
    if including_unknown && to.is_none() {
        return None;
    }
    // NumPy makes no time of a float, and Awkward converts the value before it looks at the array.
    if matches!(fill, Value::Float(_)) && to.is_some_and(Dtype::is_temporal) {
        return None;
    }
    with_numbers(array, to.filter(|_| including_unknown), &|leaves| {
        let TypeKind::Primitive(from) = leaves.element.kind else { return None };
        let filled = cast(fill, to.unwrap_or(from)).filter(|_| !from.is_temporal())?;
        Some(leaves.map(to.unwrap_or(from), |_| filled.clone()))
    })
}

/// `to_list`, for the leaves that Python has a plain type for.
pub(crate) fn to_list(array: &Column) -> Option<Answer> {
    let is_time =
        |kind: &TypeKind| matches!(kind, TypeKind::Primitive(dtype) if dtype.is_temporal());
    (!array.has(is_time)).then(|| unchanged(array, Strictness::Values))
}

/// An operation of `ak.str` that is plain on ASCII text. `edit` gives a value of type `result`, or
/// with no `result` new text.
pub(crate) fn each_string(
    array: &Column,
    result: Option<Dtype>,
    edit: fn(&[u8]) -> Value,
) -> Option<Answer> {
    let result = array.with_leaves(&|leaves| {
        let Some(text) = leaves.element.text() else { return Some(leaves.clone()) };
        let element = result.map_or_else(|| Type::of_text(text, None), Type::from);
        leaves.try_map(element, |leaf| match leaf {
            Value::String(bytes) | Value::Bytes(bytes) if bytes.is_ascii() => match edit(bytes) {
                Value::String(bytes) if text == Text::Bytes => Some(Value::Bytes(bytes)),
                other => Some(other),
            },
            _ => None,
        })
    })?;
    Some(Answer::from(result).strict(Strictness::Values))
}

/// Whether it holds a floating-point number that the integer dtype `to` has no value for.
pub(crate) fn has_float_beyond(array: &Column, to: Dtype) -> bool {
    let Some(range) = to.integer_range() else { return false };
    let is_beyond = |(real, _): (f64, f64)| !real.is_finite() || !range.contains(&(real as i128));
    array.any_value(|value| whole(value).is_none() && parts(value).is_some_and(is_beyond))
}
