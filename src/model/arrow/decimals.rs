//! Decimals of any width, as exact integers.

use arrow::datatypes::DataType;
use num_bigint::{BigInt, Sign};

use super::cast::{
    Cast,
    NoValue::{self, Fails, Unspecified},
};
use crate::{arrow_types::decimal_parts, layout::Value};

/// The unscaled integer of a decimal.
pub(crate) fn unscaled(value: &Value) -> Result<BigInt, NoValue> {
    match (value, value.items()) {
        (Value::Int(number), _) => Ok((*number).into()),
        (_, [Value::Int(high), Value::Int(middle), Value::Int(low)]) => {
            Ok((BigInt::from(*high) << 128) + (BigInt::from(*middle) << 64) + low)
        }
        _ => Err(Unspecified),
    }
}

/// As it is read from an array of `to`, if that many bits hold it.
pub(super) fn stored(number: &BigInt, to: &DataType) -> Cast {
    let limit = BigInt::from(1) << (8 * to.primitive_width().unwrap_or(16) - 1);
    if *number >= limit || *number < -limit {
        return Err(Fails);
    }
    let small = |part: BigInt| i128::try_from(part).map(Value::Int).or(Err(Fails));
    let limb = |shift: usize| small((number >> shift) & BigInt::from(u64::MAX));
    small(number.clone())
        .or_else(|_| Ok(Value::Tuple(vec![small(number >> 128)?, limb(64)?, limb(0)?])))
}

pub(super) fn has_room(number: &BigInt, to: &DataType) -> bool {
    let digits = decimal_parts(to).map_or(0, |(digits, _)| digits);
    number.magnitude() < power(digits.into()).magnitude()
}

/// As [`stored`], if it has no more digits than the type's precision.
pub(super) fn within_precision(number: &BigInt, to: &DataType) -> Cast {
    if has_room(number, to) { stored(number, to) } else { Err(Fails) }
}

pub(super) fn power(exponent: u32) -> BigInt {
    BigInt::from(10).pow(exponent)
}

/// The quotient, with halves rounded away from zero. `divisor` is positive.
pub(super) fn rounded(number: &BigInt, divisor: &BigInt) -> BigInt {
    let half = if number.sign() == Sign::Minus { -divisor } else { divisor.clone() };
    (number * 2 + half) / (divisor * 2)
}

/// `number * 10^shift`, rounded.
pub(super) fn shifted(number: &BigInt, shift: i32) -> BigInt {
    let factor = power(shift.unsigned_abs());
    if shift >= 0 { number * factor } else { rounded(number, &factor) }
}

/// With exactly `scale` digits after the point.
pub(super) fn text(number: &BigInt, scale: i8) -> Option<String> {
    let scale = usize::try_from(scale).ok()?;
    let digits = format!("{:0>width$}", number.magnitude().to_string(), width = scale + 1);
    let (whole, fraction) = digits.split_at(digits.len() - scale);
    let sign = if number.sign() == Sign::Minus { "-" } else { "" };
    Some(format!("{sign}{whole}{}{fraction}", if scale > 0 { "." } else { "" }))
}

/// The product at the scale of `to`.
pub(crate) fn fixed_point_product(left: &Value, right: &Value, scale: i32, to: &DataType) -> Cast {
    let required = decimal_parts(to).map_or(0, |(_, scale)| i32::from(scale));
    stored(&shifted(&(unscaled(left)? * unscaled(right)?), required - scale), to)
}
