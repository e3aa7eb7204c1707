//! Casts between truth values, integers, floats and decimals.

use arrow::datatypes::DataType;
use num_bigint::BigInt;

use super::{
    cast::{
        Cast,
        NoValue::{Fails, Unspecified},
    },
    decimals,
};
use crate::{
    arrow_types::{decimal_parts, dtype_of},
    layout::Value,
};

pub(super) fn cast(value: &Value, from: &DataType, to: &DataType) -> Cast {
    let scale = decimal_parts(from).map_or(0, |(_, scale)| scale.into());
    match *value {
        Value::Bool(truth) => exact(&u8::from(truth).into(), 0, to),
        Value::Float(number) => float(number, to),
        _ => exact(&decimals::unscaled(value)?, scale, to),
    }
}

pub(super) fn integer(number: i128, to: &DataType) -> Cast {
    let range = dtype_of(to).and_then(|dtype| dtype.integer_range()).ok_or(Unspecified)?;
    range.contains(&number).then_some(Value::Int(number)).ok_or(Fails)
}

/// Casts `unscaled / 10^scale`.
fn exact(unscaled: &BigInt, scale: i32, to: &DataType) -> Cast {
    let text = || format!("{unscaled}e{}", -scale);
    let has_fraction = || scale > 0 && unscaled % decimals::power(scale as u32) != BigInt::ZERO;
    match (to, decimal_parts(to)) {
        // It is not documented which way an integer goes that has too many digits for a negative scale.
        (_, Some((_, other @ ..0)))
            if scale == 0
                && unscaled % decimals::power(other.unsigned_abs().into()) != BigInt::ZERO =>
        {
            Err(Unspecified)
        }
        (_, Some((_, other))) => {
            decimals::within_precision(&decimals::shifted(unscaled, i32::from(other) - scale), to)
        }
        (DataType::Boolean, _) => Ok(Value::Bool(*unscaled != BigInt::ZERO)),
        (DataType::Float64, _) => text().parse().map(Value::Float).or(Err(Unspecified)),
        (DataType::Float32, _) => {
            text().parse::<f32>().map(|number| Value::Float(number.into())).or(Err(Unspecified))
        }
        (DataType::Float16, _) => float(text().parse().or(Err(Unspecified))?, to),
        _ if to.is_integer() && !has_fraction() => {
            integer(decimals::shifted(unscaled, -scale).try_into().or(Err(Fails))?, to)
        }
        _ => Err(Unspecified),
    }
}

pub(super) fn float(number: f64, to: &DataType) -> Cast {
    match to {
        DataType::Boolean => Ok(Value::Bool(number != 0.0)),
        DataType::Float64 => Ok(Value::Float(number)),
        DataType::Float32 => Ok(Value::Float((number as f32).into())),
        DataType::Float16 if number.is_nan() || half::f16::from_f64(number).to_f64() == number => {
            Ok(Value::Float(number))
        }
        _ if !to.is_numeric() || to.is_floating() => Err(Unspecified),
        _ if !number.is_finite() => Err(Fails),
        _ if to.is_integer() => integer(number as i128, to),
        // A whole number of sixteenths is a decimal of four places, and a tie in it is a true one.
        _ if (number * 16.0).fract() == 0.0 && number.abs() < 1e9 => {
            exact(&((number * 16.0) as i128 * 625).into(), 4, to)
        }
        _ => rounded_float(number, to),
    }
}

/// Rounds to the scale. Near a tie, and beyond the digits that a float has, either neighbour is right.
fn rounded_float(number: f64, to: &DataType) -> Cast {
    let (digits, scale) = decimal_parts(to).ok_or(Unspecified)?;
    let scaled = number * 10f64.powi(scale.into());
    if scaled.abs() > 2.0 * 10f64.powi(digits.into()) {
        return Err(Fails);
    }
    if scaled.abs() > 1e12 || (scaled.abs().fract() - 0.5).abs() < 0.01 {
        return Err(Unspecified);
    }
    decimals::within_precision(&(scaled.round() as i64).into(), to)
}
