//! Statistics of the innermost lists, for numbers far from the limits of their dtype.

use super::{
    Answer, Column, Strictness,
    answer::ANYTHING,
    axis::at_axis,
    numbers::{cast, parts},
    records::innermost,
};
use crate::layout::{Dtype, TypeKind, Value};

/// The dtype of real leaves, and `Float128` or `Float64`, whose values a result's compare with.
fn dtypes(array: &Column) -> Option<(Dtype, Dtype)> {
    match innermost(&array.element).kind {
        TypeKind::Primitive(Dtype::Float128) => Some((Dtype::Float128, Dtype::Float128)),
        TypeKind::Primitive(dtype) if dtype.is_complex() || dtype.is_temporal() => None,
        TypeKind::Primitive(dtype) => Some((dtype, Dtype::Float64)),
        _ => None,
    }
}

/// The numbers in a list, if it has some and all are below `limit` in size.
fn modest(list: &Value, limit: f64) -> Option<Vec<f64>> {
    let present = list.items().iter().filter(|value| **value != Value::None);
    let number = |value| Some(parts(value)?.0).filter(|number| number.abs() < limit);
    present.map(number).collect::<Option<Vec<_>>>().filter(|numbers| !numbers.is_empty())
}

/// `of` gives a list's result and its slack, or `None` if any will do.
fn for_each_list(array: &Column, of: &dyn Fn(&Value) -> Option<(Value, Value)>) -> Option<Answer> {
    let part = |pick: fn((Value, Value)) -> Value| {
        let each = |list: &Value| of(list).map_or(ANYTHING, pick);
        at_axis(array, -1, &|lists| Some(lists.map(Dtype::Float64, each)))
    };
    let (values, slacks) = (part(|(value, _)| value)?, part(|(_, slack)| slack)?);
    Some(Answer::from(values).within(slacks).strict(Strictness::Values))
}

pub(crate) fn softmax(array: &Column) -> Option<Answer> {
    let (dtype, result) = dtypes(array)?;
    // The exponential of a one-byte number is a `float16`.
    let is_half = dtype.size() == 1 || dtype == Dtype::Float16;
    let (limit, slack) = if is_half { (4.0, 0.02) } else { (30.0, 1e-5) };
    for_each_list(array, &|list| {
        let sum: f64 = modest(list, limit)?.into_iter().map(f64::exp).sum();
        let share = |value| cast(&Value::Float(parts(value)?.0.exp() / sum), result);
        let shares = list.items().iter().map(|value| share(value).unwrap_or(Value::None));
        let slacks = vec![Value::Float(slack); list.items().len()];
        Some((Value::List(shares.collect()), Value::List(slacks)))
    })
}

/// Without weights, and divided by the number of values.
pub(crate) fn variance(array: &Column) -> Option<Answer> {
    let (_, result) = dtypes(array).filter(|(dtype, _)| *dtype != Dtype::Float16)?;
    for_each_list(array, &|list| {
        let numbers = modest(list, 1000.0)?;
        let count = numbers.len() as f64;
        let mean = numbers.iter().sum::<f64>() / count;
        let squares: f64 = numbers.iter().map(|number| (number - mean).powi(2)).sum();
        Some((cast(&Value::Float(squares / count), result)?, Value::Float(1e-6)))
    })
}
