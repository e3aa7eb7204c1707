//! Rust for arrays of numbers, times and intervals, exact to the bit.

use arrow::datatypes::{DataType, IntervalUnit, i256};

use super::vector;
use crate::{arrow_types, layout::Value};

/// The prefix of a primitive type's `Array` and `Type` aliases, such as `TimestampSecond`.
fn primitive_name(primitive: &DataType) -> String {
    use DataType as D;
    let family = arrow_types::family(primitive);
    match primitive {
        D::Timestamp(unit, _) | D::Duration(unit) | D::Time32(unit) | D::Time64(unit) => {
            format!("{family}{unit:?}")
        }
        D::Interval(unit) => format!("{family}{unit:?}"),
        _ => family.to_owned(),
    }
}

pub(super) fn primitives(primitive: &DataType, values: &[Value], nulls: &str) -> String {
    use DataType as D;
    let literals = vector(values.iter().map(|value| literal(primitive, value)));
    let values = match primitive {
        D::Float16 => format!("Buffer::from_vec::<u16>({literals}).into()"),
        _ => format!("{literals}.into()"),
    };
    constructed(primitive, &format!("new({values}, {nulls})"))
}

/// `call` is that of a constructor of the type's array.
pub(super) fn constructed(primitive: &DataType, call: &str) -> String {
    use DataType as D;
    let array = format!("{}Array::{call}", primitive_name(primitive));
    match primitive {
        D::Timestamp(_, Some(zone)) => format!("{array}.with_timezone({zone:?})"),
        D::Decimal32(digits, scale)
        | D::Decimal64(digits, scale)
        | D::Decimal128(digits, scale)
        | D::Decimal256(digits, scale) => {
            format!("{array}.with_precision_and_scale({digits}, {scale}).unwrap()")
        }
        _ => array,
    }
}

pub(super) fn literal(primitive: &DataType, value: &Value) -> String {
    match (primitive, value) {
        (DataType::Float16, Value::Float(number)) if number.is_nan() => {
            let bits = number.to_bits();
            format!("{:#06x}", bits >> 48 & 0x8000 | 0x7c00 | bits >> 42 & 0x3ff)
        }
        (DataType::Float16, Value::Float(number)) => {
            format!("{:#06x}", half::f16::from_f64(*number).to_bits())
        }
        (DataType::Float32, Value::Float(number)) if number.is_finite() => {
            format!("{:?}", *number as f32)
        }
        (DataType::Float32, Value::Float(number)) => {
            let bits = number.to_bits();
            format!(
                "f32::from_bits({:#x})",
                bits >> 32 & 1 << 31 | 0x7f80_0000 | bits >> 29 & 0x7f_ffff
            )
        }
        (_, Value::Float(number)) if number.is_finite() => format!("{number:?}"),
        (_, Value::Float(number)) => format!("f64::from_bits({:#x})", number.to_bits()),
        (DataType::Decimal256(..), Value::Tuple(limbs)) => {
            let limb = |at: usize| if let Value::Int(limb) = limbs[at] { limb } else { 0 };
            let wide = i256::from_parts((limb(1) as u128) << 64 | limb(2) as u128, limb(0));
            format!("i256::from_string(\"{wide}\").unwrap()")
        }
        (DataType::Decimal256(..), _) => format!("i256::from_i128({value})"),
        (DataType::Interval(IntervalUnit::DayTime), _) => format!("IntervalDayTime::new{value}"),
        (DataType::Interval(IntervalUnit::MonthDayNano), _) => {
            format!("IntervalMonthDayNano::new{value}")
        }
        (_, Value::Datetime(ticks, _) | Value::Timedelta(ticks, _)) => ticks.to_string(),
        _ => value.to_string(),
    }
}
