//! The sum, difference, product, quotient and remainder of two values of any types that have one.

use arrow::datatypes::{DataType, IntervalUnit, TimeUnit};
use num_bigint::BigInt;

use super::{
    calendar,
    cast::{
        Cast,
        NoValue::{Fails, Unspecified},
    },
    decimals, numbers, times,
};
use crate::{
    arrow_types::{decimal_parts, family},
    layout::Value,
};

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Operator {
    Add,
    Sub,
    Mul,
    Div,
    Rem,
}

use Operator::{Add, Div, Mul, Rem, Sub};

/// An operator with the types of its operands and of its result.
pub(crate) struct Arithmetic<'a> {
    operator: Operator,
    /// Integers wrap around, where otherwise they fail.
    wraps: bool,
    left: &'a DataType,
    right: &'a DataType,
    pub result: DataType,
}

/// The integer of this type that has the same low bits.
pub(crate) fn wrapped(number: i128, to: &DataType) -> Value {
    let spare = 128 - 8 * to.primitive_width().unwrap_or(16);
    let number = number << spare;
    Value::Int(if to.is_unsigned_integer() {
        (number as u128 >> spare) as i128
    } else {
        number >> spare
    })
}

/// The nearest float of this type. A double has so many more digits that rounding twice is harmless.
pub(crate) fn narrowed(number: f64, to: &DataType) -> Value {
    Value::Float(match to {
        DataType::Float16 => half::f16::from_f32(number as f32).to_f64(),
        DataType::Float32 => (number as f32).into(),
        _ => number,
    })
}

fn result_type(operator: Operator, left: &DataType, right: &DataType) -> Option<DataType> {
    use DataType as D;
    let is_instant = |side: &DataType| matches!(side, D::Timestamp(..) | D::Date32 | D::Date64);
    Some(match (left, operator, right) {
        _ if left.is_decimal() => return decimal_type(operator, left, right),
        _ if left.is_numeric() && left == right => left.clone(),
        (D::Duration(_) | D::Interval(_), Add | Sub, _) if left == right => left.clone(),
        (D::Timestamp(unit, _), Sub, D::Timestamp(other, _)) if unit == other => D::Duration(*unit),
        (D::Timestamp(unit, _), Add | Sub, D::Duration(other)) if unit == other => left.clone(),
        (D::Date32, Sub, D::Date32) => D::Duration(TimeUnit::Second),
        (D::Date64, Sub, D::Date64) => D::Duration(TimeUnit::Millisecond),
        (_, Add | Sub, D::Interval(_)) if is_instant(left) => left.clone(),
        (D::Interval(_), Mul, D::Int64) => left.clone(),
        (D::Interval(IntervalUnit::MonthDayNano), Mul | Div, D::Float64) => left.clone(),
        (D::Duration(_) | D::Interval(_), Add, _) if is_instant(right) => {
            return result_type(Add, right, left);
        }
        (D::Int64 | D::Float64, Mul, D::Interval(_)) => return result_type(Mul, right, left),
        _ => return None,
    })
}

/// Hive's rules, but for a quotient, which gets four more places than its dividend.
fn decimal_type(operator: Operator, left: &DataType, right: &DataType) -> Option<DataType> {
    let wide =
        |side| decimal_parts(side).map(|(digits, scale)| (i32::from(digits), i32::from(scale)));
    let ((digits, scale), (other_digits, other_scale)) = (wide(left)?, wide(right)?);
    let (whole, other_whole, finer) =
        (digits - scale, other_digits - other_scale, scale.max(other_scale));
    let (most, of_width): (i32, fn(u8, i8) -> DataType) = match left {
        DataType::Decimal32(..) => (9, DataType::Decimal32),
        DataType::Decimal64(..) => (18, DataType::Decimal64),
        DataType::Decimal128(..) => (38, DataType::Decimal128),
        _ => (76, DataType::Decimal256),
    };
    let (whole, scale) = match operator {
        Add | Sub => (whole.max(other_whole) + 1, finer),
        Mul => (whole + other_whole + 1, scale + other_scale),
        Div => ((whole + other_scale).max(0), (scale + 4).min(most)),
        Rem => (whole.min(other_whole), finer),
    };
    let is_possible = scale <= most && family(left) == family(right);
    is_possible.then(|| of_width((whole + scale).clamp(1, most) as u8, scale as i8))
}

impl<'a> Arithmetic<'a> {
    /// `None` if the types have no such operation.
    pub fn new(
        operator: Operator,
        wraps: bool,
        left: &'a DataType,
        right: &'a DataType,
    ) -> Option<Self> {
        Some(Self { operator, wraps, left, right, result: result_type(operator, left, right)? })
    }

    pub fn apply(&self, left: &Value, right: &Value) -> Cast {
        use Value as V;
        let is_interval = |side: &DataType| matches!(side, DataType::Interval(_));
        let sign = if self.operator == Sub { -1 } else { 1 };
        match (left, right) {
            _ if self.left.is_decimal() => self.decimal(left, right),
            _ if is_interval(&self.result) && is_interval(self.left) => self.interval(left, right),
            _ if is_interval(&self.result) => self.interval(right, left),
            (_, V::Datetime(..)) if is_interval(self.left) => {
                calendar::moved(right, self.right, calendar::interval_parts(left)?)
            }
            (V::Datetime(..), _) if is_interval(self.right) => calendar::moved(
                left,
                self.left,
                calendar::interval_parts(right)?.map(|part| sign * part),
            ),
            (
                V::Datetime(left, _) | V::Timedelta(left, _),
                V::Datetime(right, _) | V::Timedelta(right, _),
            ) => {
                let seconds = if *self.left == DataType::Date32 { 86_400 } else { 1 };
                times::stored(
                    (i128::from(*left) + sign * i128::from(*right)) * seconds,
                    &self.result,
                )
            }
            (V::Float(left), V::Float(right)) => {
                let exact = match self.operator {
                    Add => left + right,
                    Sub => left - right,
                    Mul => left * right,
                    Div => left / right,
                    Rem => left % right,
                };
                Ok(narrowed(exact, &self.result))
            }
            (V::Int(left), V::Int(right)) if self.wraps => {
                let low_bits = if self.operator == Mul {
                    left.wrapping_mul(*right)
                } else {
                    left + sign * right
                };
                Ok(wrapped(low_bits, &self.result))
            }
            (V::Int(left), V::Int(right)) => self.integer(*left, *right, &self.result),
            _ => Err(Unspecified),
        }
    }

    fn integer(&self, left: i128, right: i128, to: &DataType) -> Cast {
        let exact = match self.operator {
            Add => left.checked_add(right),
            Sub => left.checked_sub(right),
            Mul => left.checked_mul(right),
            Div => left.checked_div(right),
            Rem => left.checked_rem(right),
        };
        numbers::integer(exact.ok_or(Fails)?, to)
    }

    /// Part by part. How a fraction of a month or a day is carried down is left open.
    fn interval(&self, interval: &Value, other: &Value) -> Cast {
        let factor = match *other {
            Value::Float(factor)
                if factor.fract() == 0.0 && factor.abs() < 1e18 && self.operator == Mul =>
            {
                Some(factor as i128)
            }
            Value::Float(0.0) => return Err(Fails),
            Value::Float(_) => return Err(Unspecified),
            Value::Int(number) => Some(number),
            _ => None,
        };
        let part = |at: usize, part: &Value| match (part, factor, other.items().get(at)) {
            (Value::Int(part), Some(other), _)
            | (Value::Int(part), _, Some(&Value::Int(other))) => self.integer(
                *part,
                other,
                if at == 2 { &DataType::Int64 } else { &DataType::Int32 },
            ),
            _ => Err(Unspecified),
        };
        match interval {
            Value::Tuple(parts) => parts
                .iter()
                .enumerate()
                .map(|(at, it)| part(at, it))
                .collect::<Result<_, _>>()
                .map(Value::Tuple),
            months => part(0, months),
        }
    }

    fn scale(side: &DataType) -> i32 {
        decimal_parts(side).map_or(0, |(_, scale)| scale.into())
    }

    /// The unscaled operands, as they are before the operation is done on integers.
    fn aligned(&self, left: &Value, right: &Value) -> Option<[BigInt; 2]> {
        let (scale, other, result) =
            (Self::scale(self.left), Self::scale(self.right), Self::scale(&self.result));
        let shifts = match self.operator {
            Add | Sub | Rem => [result - scale, result - other],
            Mul => [0, 0],
            Div => [(result - scale + other).max(0), (scale - result - other).max(0)],
        };
        let (left, right) = (decimals::unscaled(left).ok()?, decimals::unscaled(right).ok()?);
        Some([decimals::shifted(&left, shifts[0]), decimals::shifted(&right, shifts[1])])
    }

    /// Whether decimals need more bits than they have to be brought to one scale.
    pub fn outgrows_on_the_way(&self, left: &Value, right: &Value) -> bool {
        let aligned = self.aligned(left, right).filter(|_| self.left.is_decimal());
        aligned
            .is_some_and(|both| both.iter().any(|side| decimals::stored(side, self.left).is_err()))
    }

    /// A quotient is truncated. Arrow does not promise to notice a result beyond the precision.
    fn decimal(&self, left: &Value, right: &Value) -> Cast {
        let [left, right] = self.aligned(left, right).ok_or(Unspecified)?;
        let exact = match self.operator {
            Add => left + right,
            Sub => left - right,
            Mul => left * right,
            _ if right == BigInt::ZERO => return Err(Fails),
            Div => left / right,
            Rem => left % right,
        };
        decimals::stored(&exact, &self.result)
    }
}

pub(crate) fn negated(value: &Value, data_type: &DataType, wraps: bool) -> Cast {
    match value {
        _ if data_type.is_decimal() => decimals::stored(&-decimals::unscaled(value)?, data_type),
        Value::Float(number) => Ok(Value::Float(-number)),
        Value::Timedelta(ticks, _) => times::stored(-i128::from(*ticks), data_type),
        Value::Int(number) if wraps && data_type.is_integer() => Ok(wrapped(-number, data_type)),
        Value::Int(_) if data_type.is_unsigned_integer() => Err(Fails),
        Value::Int(number) if data_type.is_integer() => numbers::integer(-number, data_type),
        _ => {
            let product = Arithmetic::new(Mul, false, data_type, &DataType::Int64);
            product.ok_or(Unspecified)?.apply(value, &Value::Int(-1))
        }
    }
}
