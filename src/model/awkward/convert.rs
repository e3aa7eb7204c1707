//! Operations that replace the leaves and keep the structure.

use super::{
    Answer, Column, Strictness,
    expected::*,
    numbers::{cast, parts, whole},
};
use crate::layout::{Dtype, Parameters, Type, TypeKind, Value};

/// The same values and type, with `strictness`.
pub(crate) fn unchanged(array: &Column, strictness: Strictness) -> Answer {
    Answer::from(array.clone()).strict(strictness)
}

fn with_numbers(
    array: &Column,
    unknown_becomes: Option<Dtype>,
    edit: &dyn Fn(&Column) -> Expected<Column>,
) -> Expected {
    let result = array.with_leaves(&|leaves| match (&leaves.element.kind, unknown_becomes) {
        (TypeKind::Unknown, Some(dtype)) => Ok(Column::new(dtype, [])),
        (TypeKind::Unknown, None) => Ok(leaves.clone()),
        _ => edit(leaves),
    })?;
    let strictness = if array.has_union() { Strictness::Structure } else { Strictness::Sizes };
    Ok(Answer::from(result).strict(strictness).keeping_parameters_if(!array.has_union()))
}

/// Applies `edit` to each column of numbers, and leaves strings alone.
pub(crate) fn each_number(array: &Column, edit: &dyn Fn(&Column) -> Expected<Column>) -> Expected {
    let answer = with_numbers(array, None, &|leaves| match leaves.element.text() {
        Some(_) => Ok(leaves.clone()),
        None => edit(leaves),
    })?;
    Ok(answer.untyped_if(array.has_unknown() || array.has_union()))
}

/// `numpy` casts what the model cannot: times, long doubles, and numbers that would be rounded twice.
pub(crate) fn values_astype(
    array: &Column,
    (to, including_unknown): (Dtype, bool),
    numpy: &dyn Fn(&Column) -> Expected<Column>,
) -> Expected {
    open_if(has_float_beyond(array, to))?;
    with_numbers(array, including_unknown.then_some(to), &|leaves| {
        let converted = match leaves.element.kind {
            TypeKind::Primitive(from) if from.is_temporal() || to.is_temporal() => numpy(leaves),
            TypeKind::Primitive(_) => {
                leaves.try_map(to, |leaf| cast(leaf, to).or_open()).or_else(|_| numpy(leaves))
            }
            _ => Ok(leaves.clone()),
        };
        Ok(converted?.with_parameters_of(leaves))
    })
}

/// For strings of a few digits.
pub(crate) fn strings_astype(array: &Column, to: Dtype) -> Expected {
    let number = |leaf: &Value| match leaf {
        Value::String(digits) if digits.iter().all(u8::is_ascii_digit) => {
            cast(&Value::Int(str::from_utf8(digits).ok()?.parse::<i16>().ok()?.into()), to)
        }
        _ => None,
    };
    with_numbers(array, None, &|leaves| match leaves.element.text() {
        Some(_) => leaves.try_map(to, |leaf| number(leaf).or_open()),
        None => Ok(leaves.clone()),
    })
}

/// `zeros_like`, `ones_like` and `full_like`. Strings become `text` unless there is a dtype, and
/// `numpy` fills the numbers.
pub(crate) fn full_like(
    array: &Column,
    text: Option<&str>,
    (to, including_unknown): (Option<Dtype>, bool),
    numpy: &dyn Fn(&Column) -> Expected<Column>,
) -> Expected {
    let answer = with_numbers(array, to.filter(|_| including_unknown), &|leaves| {
        let Some(kind) = leaves.element.text() else {
            return Ok(numpy(leaves)?.with_parameters_of(leaves));
        };
        if to.is_some() {
            return numpy(&leaves.map(Dtype::Int64, |_| Value::Int(0)));
        }
        let bytes = text.or_open()?.as_bytes();
        Ok(leaves.map(Type::of_text(kind, None), |_| Value::from_text(kind, bytes.to_vec())))
    })?;
    // Awkward converts the value before it looks at the array, and NumPy makes no time of a float.
    let is_float = text.is_some_and(|value| value.contains('.'));
    let answer = answer.or_refusal_if(is_float && to.is_some_and(Dtype::is_temporal));
    Ok(answer
        .untyped_if(array.has_text() || including_unknown && to.is_none() && array.has_unknown()))
}

/// Strings become lists of bytes.
pub(crate) fn without_parameters(array: &Column) -> Expected {
    let result = array.with_leaves(&|leaves| {
        Ok(leaves.map(leaves.element.clone(), |leaf| match leaf {
            Value::String(bytes) | Value::Bytes(bytes) => {
                Value::List(bytes.iter().map(|&byte| Value::Int(byte.into())).collect())
            }
            _ => leaf.clone(),
        }))
    })?;
    fn strip(element: &mut Type) {
        element.parameters = Parameters::new();
        element.children_mut().iter_mut().for_each(strip);
    }
    let mut element = array.element.clone();
    strip(&mut element);
    let answer = Answer::from(Column::new(element, result.rows)).strict(Strictness::Parameters);
    // Branches that only their parameters kept apart merge.
    Ok(if array.has_union() { answer.merged().untyped_if(true) } else { answer })
}

/// `to_list`, where `numpy` says which of Python's objects a time becomes.
pub(crate) fn to_list(array: &Column, numpy: &dyn Fn(&Column) -> Expected<Column>) -> Expected {
    let is_time =
        |kind: &TypeKind| matches!(kind, TypeKind::Primitive(dtype) if dtype.is_temporal());
    if !array.has(is_time) {
        return Ok(unchanged(array, Strictness::Values));
    }
    let result = array.with_leaves(&|leaves| {
        if is_time(&leaves.element.kind) { numpy(leaves) } else { Ok(leaves.clone()) }
    })?;
    Ok(Answer::from(result).strict(Strictness::Values))
}

/// An operation of `ak.str`, where `edit` says what a column of strings gives.
pub(crate) fn each_string(array: &Column, edit: &dyn Fn(&Column) -> Expected<Column>) -> Expected {
    let result = array.with_leaves(&|leaves| match leaves.element.text() {
        Some(_) => edit(leaves),
        None => Ok(leaves.clone()),
    })?;
    Ok(Answer::from(result).strict(Strictness::Values))
}

/// `ak.str.is_in`, or with `gives_positions`, `index_in`.
pub(crate) fn look_up(
    array: &Column,
    set: &Column,
    skips_missing: bool,
    gives_positions: bool,
) -> Expected {
    fn walk(column: &Column, find: &dyn Fn(&Value) -> Value) -> Expected<Column> {
        match super::required(&column.element).text() {
            Some(_) => Ok(column.map(TypeKind::Unknown, find)),
            None => column.with_children(&|child| walk(child, find)),
        }
    }
    let is_string = |leaf: &Type| super::required(leaf).text() == Some(crate::layout::Text::String);
    let has_bytes = array.element.any(&|node| node.text().is_some() && !is_string(node));
    let set = set.items()?;
    open_if(array.has_union() || has_bytes || !is_string(&set.element))?;
    let find = |value: &Value| {
        let position = set.rows.iter().position(|member| member == value);
        match position.filter(|_| !skips_missing || *value != Value::None) {
            position if gives_positions => position.map_or(Value::None, super::lists::count),
            position => Value::Bool(position.is_some()),
        }
    };
    Ok(Answer::from(walk(array, &find)?).strict(Strictness::Values))
}

/// `ak.str.join`. A list with a missing string gives a missing one.
pub(crate) fn join(array: &Column, separator: &str) -> Expected {
    fn walk(column: &Column, separator: &[u8]) -> Expected<Column> {
        let items =
            column.element.children().first().filter(|_| super::types::is_list(&column.element));
        let Some(text) = items.and_then(|item| super::required(item).text()) else {
            open_if(column.element.text().is_some())?;
            return column.with_children(&|child| walk(child, separator));
        };
        Ok(column.map(TypeKind::Unknown, |list| {
            let parts = list.items().iter().map(|item| match item {
                Value::String(bytes) | Value::Bytes(bytes) => Some(&bytes[..]),
                _ => None,
            });
            let parts = parts.collect::<Option<Vec<_>>>();
            parts.map_or(Value::None, |parts| Value::from_text(text, parts.join(separator)))
        }))
    }
    open_if(array.has_union())?;
    Ok(Answer::from(array.with_items(|rows| walk(&rows, separator.as_bytes()))?)
        .strict(Strictness::Values))
}

/// Whether it holds a floating-point number that the integers or times of `to` has no value for.
pub(crate) fn has_float_beyond(array: &Column, to: Dtype) -> bool {
    let counted = if to.is_temporal() { Dtype::Int64 } else { to };
    let Some(range) = counted.integer_range() else { return false };
    let is_beyond = |(real, _): (f64, f64)| !real.is_finite() || !range.contains(&(real as i128));
    array.any_value(|value| whole(value).is_none() && parts(value).is_some_and(is_beyond))
}

/// The type of one row of a NumPy array.
pub(crate) fn row_of_shape(leaf: Type, shape: &[usize]) -> Type {
    shape[1..].iter().rev().fold(leaf, |inner, &size| Type::regular(inner, size))
}

/// The shape and the leaves of an array of numbers whose lists are all there, and as long as their
/// neighbours.
pub(crate) fn as_rectangle(array: &Column) -> Option<(Vec<usize>, Column)> {
    let (mut shape, mut column) = (Vec::new(), array.clone());
    while let Ok(items) = column.items() {
        let lengths = column.lengths();
        let size = column.size().or(lengths.first().copied())?;
        shape.push(lengths.iter().all(|length| *length == size).then_some(size)?);
        column = items;
    }
    let TypeKind::Primitive(dtype) = super::required(&column.element).kind else { return None };
    column.element = if column.element.is_option() { Type::option(dtype) } else { dtype.into() };
    Some((shape, column))
}
