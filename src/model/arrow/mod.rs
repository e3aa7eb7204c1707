//! What arrow's kernels mean, on plain values as `subjects::arrow::values` reads them.

pub(crate) mod cast;
mod numbers;
pub(crate) mod order;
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
