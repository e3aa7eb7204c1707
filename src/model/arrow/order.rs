//! The order of values that arrow's sort kernels and its row format document.

use std::cmp::Ordering;

use serde::{Deserialize, Serialize};

use crate::layout::Value;

/// As arrow's `SortOptions`, with both flags off for its default.
#[derive(Clone, Copy, Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Order {
    pub descending: bool,
    pub nulls_last: bool,
}

impl Order {
    /// Nulls go to the same end at every depth. Floats have IEEE 754's total order, and the rest
    /// is lexicographic. A union's type id comes before its value.
    pub fn compare(self, one: &Value, other: &Value) -> Ordering {
        let null = if self.nulls_last { Ordering::Greater } else { Ordering::Less };
        let ascending = match (one, other) {
            (Value::None, Value::None) => return Ordering::Equal,
            (Value::None, _) => return null,
            (_, Value::None) => return null.reverse(),
            (Value::Bool(a), Value::Bool(b)) => a.cmp(b),
            (Value::Int(a), Value::Int(b)) => a.cmp(b),
            (Value::Float(a), Value::Float(b)) => a.total_cmp(b),
            (Value::Datetime(a, _), Value::Datetime(b, _))
            | (Value::Timedelta(a, _), Value::Timedelta(b, _)) => a.cmp(b),
            (Value::String(a), Value::String(b)) | (Value::Bytes(a), Value::Bytes(b)) => a.cmp(b),
            // A decimal that needs limbs lies beyond any that does not.
            (Value::Tuple(limbs), Value::Int(_)) => sign(limbs),
            (Value::Int(_), Value::Tuple(limbs)) => sign(limbs).reverse(),
            _ => {
                let mut items =
                    one.items().iter().zip(other.items()).map(|(a, b)| self.compare(a, b));
                match items.find(|order| order.is_ne()) {
                    Some(order) => return order,
                    None => one.items().len().cmp(&other.items().len()),
                }
            }
        };
        if self.descending { ascending.reverse() } else { ascending }
    }
}

fn sign(limbs: &[Value]) -> Ordering {
    if matches!(limbs[0], Value::Int(..0)) { Ordering::Less } else { Ordering::Greater }
}

/// Compares two rows of a table, a column at a time.
pub(crate) fn compare_rows(columns: &[(Order, Vec<Value>)], one: usize, other: usize) -> Ordering {
    let mut orders =
        columns.iter().map(|(order, values)| order.compare(&values[one], &values[other]));
    orders.find(|order| order.is_ne()).unwrap_or(Ordering::Equal)
}

/// Whether two values are the same, to the bits of a NaN.
pub(crate) fn identical(one: &Value, other: &Value) -> bool {
    Order::default().compare(one, other).is_eq()
}
