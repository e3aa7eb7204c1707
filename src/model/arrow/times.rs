//! Casts from and to dates, times, timestamps, durations and intervals.

use arrow::datatypes::{DataType, IntervalUnit};

use super::{
    calendar,
    cast::{
        Cast,
        NoValue::{Fails, Unspecified},
    },
    numbers,
};
use crate::{
    arrow_types::unit_of,
    layout::{TimeUnit, Value},
};

pub(super) const SECOND: i128 = 1_000_000_000;
pub(super) const DAY: i128 = 86_400 * SECOND;

pub(super) fn cast(value: &Value, from: &DataType, to: &DataType) -> Cast {
    use DataType as D;
    let ticks = match (value, to) {
        (Value::Int(_), D::Interval(IntervalUnit::YearMonth)) => return Ok(value.clone()),
        (_, D::Interval(_)) => return to_interval(value, from),
        (Value::Int(number), _) if from.is_integer() => *number,
        (Value::Datetime(ticks, _) | Value::Timedelta(ticks, _), _) => (*ticks).into(),
        _ => return Err(Unspecified),
    };
    let Some(from_unit) = unit(from) else {
        return match (from, to) {
            // Int32 is not what backs a Date64, and a number need not be a valid one.
            (D::Int32, D::Date64) => Err(Unspecified),
            (_, D::Timestamp(_, Some(_))) if from != &D::Int64 => Err(Unspecified),
            _ => stored(ticks, to),
        };
    };
    let Some(other) = unit(to) else {
        return if to.is_integer() { numbers::integer(ticks, to) } else { Err(Unspecified) };
    };
    let time = ticks * nanoseconds(from_unit);
    let time = match (from, to) {
        (D::Timestamp(_, Some(_)), D::Timestamp(..)) => time,
        (D::Timestamp(_, zone), D::Date32) => {
            calendar::to_local(time, zone.as_deref())?.div_euclid(DAY) * DAY
        }
        (D::Timestamp(_, zone), D::Time32(_) | D::Time64(_)) => {
            calendar::to_local(time, zone.as_deref())?.rem_euclid(DAY)
        }
        (D::Timestamp(_, zone), D::Date64) if zone.is_some() || time % DAY != 0 => {
            return Err(Unspecified);
        }
        (_, D::Timestamp(_, zone)) => calendar::to_utc(time, zone.as_deref())?,
        _ => time,
    };
    // "Precision lost" does not say which way a negative time goes.
    if (time < 0 || ticks < 0) && time % nanoseconds(other) != 0 {
        return Err(Unspecified);
    }
    stored(time / nanoseconds(other), to)
}

fn to_interval(value: &Value, from: &DataType) -> Cast {
    let parts = match (value, from) {
        (_, DataType::Interval(_)) => calendar::interval_parts(value)?,
        (Value::Timedelta(ticks, unit), _) => [0, 0, i128::from(*ticks) * nanoseconds(*unit)],
        _ => return Err(Unspecified),
    };
    i64::try_from(parts[2]).or(Err(Fails))?;
    Ok(Value::Tuple(parts.map(Value::Int).into()))
}

pub(super) fn stored(ticks: i128, to: &DataType) -> Cast {
    let is_narrow = matches!(to, DataType::Date32 | DataType::Time32(_));
    let ticks =
        i64::try_from(ticks).ok().filter(|&ticks| !is_narrow || i32::try_from(ticks).is_ok());
    let (ticks, unit) = (ticks.ok_or(Fails)?, unit(to).ok_or(Unspecified)?);
    Ok(match to {
        DataType::Timestamp(..) | DataType::Date32 | DataType::Date64 => {
            Value::Datetime(ticks, unit)
        }
        _ => Value::Timedelta(ticks, unit),
    })
}

pub(super) fn unit(temporal: &DataType) -> Option<TimeUnit> {
    use DataType as D;
    match temporal {
        D::Date32 => Some(TimeUnit::Day),
        D::Date64 => Some(TimeUnit::Millisecond),
        D::Timestamp(unit, _) | D::Duration(unit) | D::Time32(unit) | D::Time64(unit) => {
            Some(unit_of(*unit))
        }
        _ => None,
    }
}

pub(crate) fn nanoseconds(unit: TimeUnit) -> i128 {
    match unit {
        TimeUnit::Day => DAY,
        TimeUnit::Second => SECOND,
        TimeUnit::Millisecond => 1_000_000,
        TimeUnit::Microsecond => 1_000,
        _ => 1,
    }
}
