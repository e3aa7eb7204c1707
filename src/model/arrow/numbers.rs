//! Casts between truth values, integers, floats and decimals.

use arrow::datatypes::DataType;

use super::cast::{
    Cast,
    NoValue::{Fails, Unspecified},
};
use crate::{
    arrow_types::{decimal_parts, dtype_of},
    layout::Value,
};

pub(super) fn cast(value: &Value, from: &DataType, to: &DataType) -> Cast {
    let scale = decimal_parts(from).map_or(0, |(_, scale)| scale.into());
    match *value {
        Value::Bool(truth) => exact(truth.into(), 0, to),
        Value::Int(unscaled) => exact(unscaled, scale, to),
        Value::Float(number) => float(number, to),
        _ => Err(Unspecified),
    }
}

pub(super) fn integer(number: i128, to: &DataType) -> Cast {
    let range = dtype_of(to).and_then(|dtype| dtype.integer_range()).ok_or(Unspecified)?;
    range.contains(&number).then_some(Value::Int(number)).ok_or(Fails)
}

/// Casts `unscaled / 10^scale`. How digits are rounded off is not documented.
fn exact(unscaled: i128, scale: i32, to: &DataType) -> Cast {
    let text = || format!("{unscaled}e{}", -scale);
    let rescaled = |to: i32| match 10i128.checked_pow(to.abs_diff(scale)) {
        _ if unscaled == 0 => Ok(Some(0)),
        power if to >= scale => Ok(power.and_then(|power| unscaled.checked_mul(power))),
        Some(power) if unscaled % power == 0 => Ok(Some(unscaled / power)),
        _ => Err(Unspecified),
    };
    match (to, decimal_parts(to)) {
        (_, Some((digits, scale))) => {
            match (rescaled(scale.into())?, 10u128.checked_pow(digits.into())) {
                (Some(number), Some(limit)) if number.unsigned_abs() >= limit => Err(Fails),
                (Some(number), _) => Ok(Value::Int(number)),
                (None, Some(_)) => Err(Fails),
                // The model stops at 128 bits.
                (None, None) => Err(Unspecified),
            }
        }
        (DataType::Boolean, _) => Ok(Value::Bool(unscaled != 0)),
        (DataType::Float64, _) => text().parse().map(Value::Float).or(Err(Unspecified)),
        (DataType::Float32, _) => {
            text().parse::<f32>().map(|number| Value::Float(number.into())).or(Err(Unspecified))
        }
        (DataType::Float16, _) => float(text().parse().or(Err(Unspecified))?, to),
        _ if to.is_integer() => integer(rescaled(0)?.ok_or(Fails)?, to),
        _ => Err(Unspecified),
    }
}

fn float(number: f64, to: &DataType) -> Cast {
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
        // A whole number of sixteenths is a decimal of four places, with nothing to round.
        _ if (number * 16.0).fract() == 0.0 && number.abs() < 1e9 => {
            exact((number * 16.0) as i128 * 625, 4, to)
        }
        _ => Err(Unspecified),
    }
}
