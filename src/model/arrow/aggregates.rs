//! One value from all that are not null, or null if there is none.

use arrow::datatypes::DataType;
use num_bigint::BigInt;

use super::{
    arithmetic::{narrowed, wrapped},
    cast::{
        Cast,
        NoValue::{Fails, Unspecified},
    },
    order::Order,
};
use crate::layout::Value;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Aggregate {
    Min,
    Max,
    Sum,
    Product,
    CheckedSum,
    CheckedProduct,
    BitAnd,
    BitOr,
    BitXor,
}

use Aggregate::*;

impl Aggregate {
    /// `values` has no nulls.
    pub fn of(self, values: &[Value], data_type: &DataType) -> Cast {
        let order = |one: &&Value, other: &&Value| Order::default().compare(one, other);
        let folded = |step: fn(i128, i128) -> i128| {
            integers(values).reduce(step).map(|it| wrapped(it, data_type))
        };
        let result = match self {
            Min => values.iter().min_by(order).cloned(),
            Max => values.iter().max_by(order).cloned(),
            _ if values.is_empty() => None,
            _ if data_type.is_floating() => return self.of_floats(values, data_type),
            Sum => folded(i128::wrapping_add),
            Product => folded(i128::wrapping_mul),
            BitAnd => folded(|one, other| one & other),
            BitOr => folded(|one, other| one | other),
            BitXor => folded(|one, other| one ^ other),
            CheckedSum => {
                return checked(
                    integers(values).map(BigInt::from).sum::<BigInt>().try_into().ok(),
                    data_type,
                );
            }
            CheckedProduct if values.contains(&Value::Int(0)) => Some(Value::Int(0)),
            CheckedProduct => {
                return checked(integers(values).try_fold(1, i128::checked_mul), data_type);
            }
        };
        Ok(result.unwrap_or(Value::None))
    }

    /// Whether a checked result that fits may overflow on the way, in some order.
    pub fn may_overflow(self, values: &[Value], data_type: &DataType) -> bool {
        let part = |keeps: fn(i128) -> bool, change: fn(i128) -> i128| {
            let kept = integers(values).filter(|&number| keeps(number)).map(change).map(Value::Int);
            self.of(&Vec::from_iter(kept), data_type).is_err()
        };
        match self {
            CheckedSum => part(i128::is_positive, |it| it) || part(i128::is_negative, |it| it),
            CheckedProduct => part(|number| number != 0, i128::abs),
            _ => false,
        }
    }

    /// Only where every order of the steps gives the same result.
    fn of_floats(self, values: &[Value], data_type: &DataType) -> Cast {
        let numbers =
            || values.iter().map(|value| if let Value::Float(it) = value { *it } else { f64::NAN });
        let finite = || numbers().filter(|number| number.is_finite());
        let is_sum = matches!(self, Sum | CheckedSum);
        let (result, halves): (f64, f64) = if is_sum {
            (numbers().sum(), finite().map(|number| 2.0 * number.abs()).sum())
        } else {
            (numbers().product(), finite().map(|number| (2.0 * number.abs()).max(2.0)).product())
        };
        let most = if *data_type == DataType::Float16 { 2048.0 } else { 16_777_216.0 };
        let is_exact = finite().all(|number| (2.0 * number).fract() == 0.0) && halves <= most;
        let has_open_sign = is_sum && result == 0.0 && result.is_sign_negative();
        if is_exact && !has_open_sign || numbers().any(f64::is_nan) {
            Ok(narrowed(result, data_type))
        } else {
            Err(Unspecified)
        }
    }
}

fn integers(values: &[Value]) -> impl Iterator<Item = i128> {
    values
        .iter()
        .filter_map(|value| if let Value::Int(number) = value { Some(*number) } else { None })
}

fn checked(exact: Option<i128>, data_type: &DataType) -> Cast {
    let exact = exact.ok_or(Fails)?;
    (wrapped(exact, data_type) == Value::Int(exact)).then_some(Value::Int(exact)).ok_or(Fails)
}
