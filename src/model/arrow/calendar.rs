//! Local times, the parts of a date, and an instant plus an interval. Times are nanoseconds since 1970.

use std::ops::Range;

use arrow::{compute::DatePart, datatypes::DataType};
use chrono::{DateTime, Datelike, FixedOffset, Months, NaiveDateTime, Offset, TimeZone};
use chrono_tz::Tz;

use super::{
    cast::{
        Cast,
        NoValue::{self, Unspecified},
    },
    times::{self, DAY, SECOND},
};
use crate::layout::Value;

/// Chrono's calendar is a little longer.
const RANGE: i128 = 250_000 * 365 * DAY;
const FOUR_DIGIT_YEARS: Range<i128> = -62_167_219_200 * SECOND..253_402_300_800 * SECOND;

fn civil(time: i128) -> Result<NaiveDateTime, NoValue> {
    let seconds =
        (time.abs() < RANGE).then(|| time.div_euclid(SECOND) as i64).ok_or(Unspecified)?;
    Ok(DateTime::from_timestamp(seconds, 0).ok_or(Unspecified)?.naive_utc())
}

fn ahead(offset: FixedOffset) -> i128 {
    i128::from(offset.local_minus_utc()) * SECOND
}

pub(super) fn to_local(time: i128, zone: Option<&str>) -> Result<i128, NoValue> {
    let Some(zone) = zone else { return Ok(time) };
    let utc = civil(time)?;
    let named = || zone.parse::<Tz>().map(|zone| zone.offset_from_utc_datetime(&utc).fix());
    Ok(time + ahead(zone.parse().or_else(|_| named()).or(Err(Unspecified))?))
}

/// A local time that a change of the clocks skips or repeats is left open.
pub(super) fn to_utc(local: i128, zone: Option<&str>) -> Result<i128, NoValue> {
    let Some(zone) = zone else { return Ok(local) };
    let civil = civil(local)?;
    let named =
        || Some(zone.parse::<Tz>().ok()?.offset_from_local_datetime(&civil).single()?.fix());
    Ok(local - ahead(zone.parse().ok().or_else(named).ok_or(Unspecified)?))
}

fn zone(data_type: &DataType) -> Option<&str> {
    match data_type {
        DataType::Timestamp(_, zone) => zone.as_deref(),
        _ => None,
    }
}

/// Months first, which keep to the end of a shorter month, then days, then the time.
pub(super) fn moved(
    instant: &Value,
    data_type: &DataType,
    [months, days, time]: [i128; 3],
) -> Cast {
    let Value::Datetime(ticks, unit) = *instant else { return Err(Unspecified) };
    let (zone, unit) = (zone(data_type), times::nanoseconds(unit));
    let mut instant = i128::from(ticks) * unit;
    let step = if matches!(data_type, DataType::Date64) { DAY } else { unit };
    if time % step != 0 || instant % step != 0 {
        return Err(Unspecified);
    }
    let (local, count) = (to_local(instant, zone)?, Months::new(months.unsigned_abs() as u32));
    let date = civil(local)?.date();
    if months != 0 {
        let later = if months < 0 {
            date.checked_sub_months(count)
        } else {
            date.checked_add_months(count)
        };
        instant =
            to_utc(local + i128::from((later.ok_or(Unspecified)? - date).num_days()) * DAY, zone)?;
        civil(instant)?;
    }
    if days != 0 {
        instant = to_utc(to_local(instant, zone)? + days * DAY, zone)?;
    }
    civil(instant).and(civil(instant + time))?;
    times::stored((instant + time) / unit, data_type)
}

/// A duration is counted whole in the part's unit, and an interval is split as SQL's `extract` does.
pub(crate) fn date_part(value: &Value, data_type: &DataType, part: DatePart) -> Cast {
    use DatePart as P;
    let size = match part {
        P::Week => 7 * DAY,
        P::Day => DAY,
        P::Hour => 3600 * SECOND,
        P::Minute => 60 * SECOND,
        P::Second => SECOND,
        P::Millisecond => 1_000_000,
        P::Microsecond => 1000,
        P::Nanosecond => 1,
        _ => i128::MAX,
    };
    let of_clock = |time: i128, below_seconds: i128| match part {
        P::Hour => time / size,
        P::Minute | P::Second => time / size % 60,
        _ => time % below_seconds / size,
    };
    let number = match (value, data_type) {
        (Value::Timedelta(ticks, unit), DataType::Duration(_)) => {
            i128::from(*ticks) * times::nanoseconds(*unit) / size
        }
        (Value::Timedelta(ticks, unit), _) => {
            of_clock(i128::from(*ticks) * times::nanoseconds(*unit), SECOND)
        }
        (Value::Datetime(ticks, unit), _) => {
            let time = i128::from(*ticks) * times::nanoseconds(*unit);
            if size >= DAY || matches!(data_type, DataType::Date64) {
                civil(time)?;
            }
            let local = to_local(time, zone(data_type))?;
            if size < DAY {
                of_clock(local.rem_euclid(DAY), SECOND)
            } else {
                of_date(civil(local)?, part)?.into()
            }
        }
        _ => {
            let [months, days, time] = interval_parts(value)?;
            match part {
                P::Year => months / 12,
                P::Month => months % 12,
                P::Week => days / 7,
                P::Day => days,
                _ => of_clock(time, 60 * SECOND),
            }
        }
    };
    // What is too large is null in practice, and the documentation does not say.
    i32::try_from(number).map(|_| Value::Int(number)).or(Err(Unspecified))
}

fn of_date(date: NaiveDateTime, part: DatePart) -> Result<i64, NoValue> {
    use DatePart as P;
    Ok(match part {
        P::Year => date.year().into(),
        P::YearISO => date.iso_week().year().into(),
        P::Quarter => (date.month0() / 3 + 1).into(),
        P::Month => date.month().into(),
        P::Week | P::WeekISO => date.iso_week().week().into(),
        P::Day => date.day().into(),
        P::DayOfWeekSunday0 => date.weekday().num_days_from_sunday().into(),
        P::DayOfWeekMonday0 => date.weekday().num_days_from_monday().into(),
        P::DayOfWeekSunday1 => date.weekday().number_from_sunday().into(),
        P::DayOfWeekMonday1 => date.weekday().number_from_monday().into(),
        P::DayOfYear => date.ordinal().into(),
        _ => return Err(Unspecified),
    })
}

/// The months, days and nanoseconds of any kind of interval.
pub(super) fn interval_parts(interval: &Value) -> Result<[i128; 3], NoValue> {
    match (interval, interval.items()) {
        (Value::Int(months), _) => Ok([*months, 0, 0]),
        (_, [Value::Int(days), Value::Int(milliseconds)]) => {
            Ok([0, *days, milliseconds * 1_000_000])
        }
        (_, [Value::Int(months), Value::Int(days), Value::Int(time)]) => {
            Ok([*months, *days, *time])
        }
        _ => Err(Unspecified),
    }
}

fn instant(value: &Value) -> Option<i128> {
    let Value::Datetime(ticks, unit) = *value else { return None };
    Some(i128::from(ticks) * times::nanoseconds(unit))
}

/// Whether it is a date or an instant that no year can be given for.
pub(crate) fn is_beyond_the_calendar(value: &Value) -> bool {
    instant(value).is_some_and(|time| civil(time).is_err())
}

/// What makes some of these times hard to write as text.
pub(crate) fn oddities(values: &[Value], data_type: &DataType) -> Vec<&'static str> {
    let shifts = values
        .iter()
        .filter_map(instant)
        .map(|time| (time, to_local(time, zone(data_type)).unwrap_or(time)));
    let has_long_year = shifts.clone().any(|(_, local)| !FOUR_DIGIT_YEARS.contains(&local));
    let has_odd_offset = shifts.clone().any(|(time, local)| (local - time) % (60 * SECOND) != 0);
    let is_least = |value: &Value| {
        matches!(data_type, DataType::Interval(_))
            && matches!(value, Value::Int(months) if months.div_euclid(12) * 12 < i32::MIN.into())
    };
    let notes = [
        (values.iter().any(is_least), "whole years of an interval overflow"),
        (has_long_year, "a year is not of four digits"),
        (has_odd_offset, "a zone's offset has seconds"),
    ];
    notes.into_iter().filter_map(|(holds, note)| holds.then_some(note)).collect()
}
