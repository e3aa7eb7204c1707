//! Statistics of the innermost lists, for numbers far from the limits of their dtype.

use super::{
    Answer, Column, Strictness,
    answer::ANYTHING,
    axis::at_axis,
    numbers::{cast, parts},
    records::innermost,
};
use crate::layout::{Dtype, Type, TypeKind, Value};

/// Only for wide dtypes and numbers whose exponential is far from overflowing.
pub(crate) fn softmax(array: &Column) -> Option<Answer> {
    let TypeKind::Primitive(dtype) = innermost(&array.element).kind else { return None };
    let is_wide = matches!(dtype, Dtype::Int32 | Dtype::Int64 | Dtype::Float32 | Dtype::Float64);
    is_wide.then_some(())?;
    let exponential =
        |value: &Value| Some(parts(value)?.0).filter(|x| x.abs() < 30.0).map(f64::exp);
    let times = |scale: f64| {
        at_axis(array, -1, &|lists| {
            lists.try_map(Type::list(Type::option(Dtype::Float64)), |list| {
                let present = list.items().iter().filter(|value| **value != Value::None);
                let sum = present.map(exponential).sum::<Option<f64>>()?;
                let share = |value| exponential(value).map(|own| Value::Float(scale * own / sum));
                Some(Value::List(
                    list.items().iter().map(|own| share(own).unwrap_or(Value::None)).collect(),
                ))
            })
        })
    };
    Some(Answer::from(times(1.0)?).within(times(1e-4)?).strict(Strictness::Values))
}

/// Without weights, and divided by the number of values.
pub(crate) fn variance(array: &Column) -> Option<Answer> {
    let result = match innermost(&array.element).kind {
        TypeKind::Primitive(Dtype::Float128) => Dtype::Float128,
        TypeKind::Primitive(Dtype::Float64) => Dtype::Float64,
        TypeKind::Primitive(dtype) if dtype.integer_range().is_some() => Dtype::Float64,
        _ => return None,
    };
    let of = |list: &Value| {
        let present = list.items().iter().filter(|value| **value != Value::None);
        let modest = |value| Some(parts(value)?.0).filter(|number| number.abs() < 1000.0);
        let numbers =
            present.map(modest).collect::<Option<Vec<_>>>().filter(|own| !own.is_empty())?;
        let count = numbers.len() as f64;
        let mean = numbers.iter().sum::<f64>() / count;
        let squares = numbers.iter().map(|number| (number - mean).powi(2));
        cast(&Value::Float(squares.sum::<f64>() / count), result)
    };
    let each = |edit: &dyn Fn(Option<Value>) -> Value| {
        at_axis(array, -1, &|lists| Some(lists.map(result, |list| edit(of(list)))))
    };
    let slack = each(&|own| own.map_or(ANYTHING, |_| Value::Float(1e-6)))?;
    let answer = Answer::from(each(&|own| own.unwrap_or(ANYTHING))?);
    Some(answer.within(slack).strict(Strictness::Values))
}
