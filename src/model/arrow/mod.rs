//! What arrow's kernels mean, on plain values as `subjects::arrow::values` reads them.

pub(crate) mod aggregates;
pub(crate) mod arithmetic;
pub(crate) mod calendar;
pub(crate) mod cast;
pub(crate) mod decimals;
mod numbers;
pub(crate) mod order;
mod parse;
pub(crate) mod schemas;
pub(crate) mod strings;
#[cfg(test)]
mod tests;
pub(crate) mod times;

use crate::layout::Value;

/// The value with every null in a branch of a union made a plain null.
pub(crate) fn without_union_nulls(mut value: Value) -> Value {
    fn flatten(value: &mut Value) {
        if let Value::List(items) | Value::Record(_, items) | Value::Tuple(items) = value {
            items.iter_mut().for_each(flatten);
        }
        if matches!(value, Value::Tuple(pair) if pair.last() == Some(&Value::None)) {
            *value = Value::None;
        }
    }
    flatten(&mut value);
    value
}
