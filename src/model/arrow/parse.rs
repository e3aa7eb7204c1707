//! Text as a truth value, a number, a time or an interval, in the spellings that arrow documents.

use std::sync::LazyLock;

use arrow::datatypes::{DataType, IntervalUnit};
use chrono::NaiveDate;
use num_bigint::BigInt;
use regex::{Captures, Regex};

use super::{
    calendar,
    cast::{
        Cast,
        NoValue::{self, Fails, Unspecified},
    },
    decimals, numbers,
    times::{self, DAY, SECOND},
};
use crate::{arrow_types::decimal_parts, layout::Value};

macro_rules! grammar {
    ($name:ident = $pattern:literal) => {
        static $name: LazyLock<Regex> =
            LazyLock::new(|| Regex::new($pattern).expect("the pattern is valid"));
    };
}

grammar!(NUMBER = r"(?-u)^([+-]?)(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d{1,3}))?$");
grammar!(TIME = r"(?-u)^(\d{1,2}):(\d\d)(?::(\d\d)(?:\.(\d{1,9}))?)?(?: ([AaPp])[Mm])?$");
grammar!(
    INSTANT = r"(?-u)^(\d{4})-(\d\d)-(\d\d)(?:[T ](\d\d):(\d\d):(\d\d)(?:\.(\d{1,9}))?(Z|[+-]\d\d:\d\d| America/New_York)?)?$"
);
grammar!(AMOUNT = r"(?-u)^(-?\d{1,9})(\.5)? ([a-z]+)( |$)");

pub(super) fn parse(text: &str, to: &DataType) -> Cast {
    use DataType as D;
    let has_digit = text.bytes().any(|byte| byte.is_ascii_digit());
    match to {
        D::Boolean => truth(text),
        _ if to.is_floating() => float(text, to),
        _ if !has_digit
            && (to.is_numeric() || to.is_temporal())
            && !matches!(to, D::Interval(_)) =>
        {
            Err(Fails)
        }
        _ if to.is_numeric() => number(text, to),
        D::Time32(_) | D::Time64(_) => time_of_day(text, to),
        D::Date32 | D::Date64 | D::Timestamp(..) => instant(text, to),
        D::Interval(unit) => interval(text, *unit),
        _ => Err(Unspecified),
    }
}

/// "Short variants are accepted" too. Capitals and spaces are not documented.
fn truth(text: &str) -> Cast {
    let starts = |words: [&str; 4], text: &str| words.iter().any(|word| word.starts_with(text));
    let plain = text.trim().to_lowercase();
    match (starts(["true", "yes", "on", "1"], &plain), starts(["false", "no", "off", "0"], &plain))
    {
        (is_true, is_false) if is_true == is_false => Err(Fails),
        _ if plain != text => Err(Unspecified),
        (is_true, _) => Ok(Value::Bool(is_true)),
    }
}

fn float(text: &str, to: &DataType) -> Cast {
    let Ok(number) = text.parse::<f64>() else {
        return Err(if text.trim().parse::<f64>().is_ok() { Unspecified } else { Fails });
    };
    match to {
        DataType::Float32 => {
            text.parse::<f32>().map(|number| Value::Float(number.into())).or(Err(Fails))
        }
        _ => numbers::float(number, to),
    }
}

fn part<'a>(parts: &Captures<'a>, at: usize) -> &'a str {
    parts.get(at).map_or("", |part| part.as_str())
}

fn whole(parts: &Captures<'_>, at: usize) -> i128 {
    part(parts, at).parse().unwrap_or(0)
}

/// An integer, or a decimal, whose further digits round it half away from zero.
fn number(text: &str, to: &DataType) -> Cast {
    let parts = NUMBER.captures(text).ok_or(Unspecified)?;
    let digits = [1, 2, 3].map(|at| part(&parts, at)).concat();
    let number: BigInt = digits.parse().or(Err(Fails))?;
    match decimal_parts(to) {
        Some((_, scale)) => {
            let shift = i32::from(scale) + whole(&parts, 4) as i32 - part(&parts, 3).len() as i32;
            decimals::within_precision(&decimals::shifted(&number, shift), to)
        }
        None if digits != text => Err(Fails),
        None if text.starts_with('-') && number == BigInt::ZERO => Err(Unspecified),
        None => numbers::integer(number.try_into().or(Err(Fails))?, to),
    }
}

/// Nanoseconds, from the parts of a time that begin at `first`. Leap seconds are left open.
fn clock(hour: i128, parts: &Captures<'_>, first: usize) -> Result<i128, NoValue> {
    let (minute, second) = (whole(parts, first), whole(parts, first + 1));
    if hour > 23 || minute > 59 || second > 59 {
        return Err(if second == 60 { Unspecified } else { Fails });
    }
    let fraction: i128 = format!("{:0<9}", part(parts, first + 2)).parse().or(Err(Unspecified))?;
    Ok(((hour * 60 + minute) * 60 + second) * SECOND + fraction)
}

/// Digits below the unit are dropped, which before 1970 may go either way.
fn in_units(time: i128, to: &DataType) -> Cast {
    let unit = times::nanoseconds(times::unit(to).ok_or(Unspecified)?);
    if time < 0 && time % unit != 0 { Err(Unspecified) } else { times::stored(time / unit, to) }
}

fn time_of_day(text: &str, to: &DataType) -> Cast {
    let parts = TIME.captures(text).ok_or(Unspecified)?;
    let hour = match (whole(&parts, 1), part(&parts, 5)) {
        (hour, "") => hour,
        (hour @ 1..=12, "a" | "A") => hour % 12,
        (hour @ 1..=12, _) => hour % 12 + 12,
        _ => return Err(Fails),
    };
    in_units(clock(hour, &parts, 2)?, to)
}

fn instant(text: &str, to: &DataType) -> Cast {
    let parts = INSTANT.captures(text).ok_or(Unspecified)?;
    let [year, month, day] = [1, 2, 3].map(|at| whole(&parts, at));
    let date = NaiveDate::from_ymd_opt(year as i32, month as u32, day as u32).ok_or(Fails)?;
    let local = i128::from(date.to_epoch_days()) * DAY + clock(whole(&parts, 4), &parts, 5)?;
    let zone = match (to, part(&parts, 8).trim()) {
        (DataType::Timestamp(_, zone), "") => zone.as_deref(),
        (DataType::Timestamp(..), "Z") => None,
        (DataType::Timestamp(..), zone) => Some(zone),
        _ if parts.get(4).is_some() => return Err(Unspecified),
        _ => None,
    };
    in_units(calendar::to_utc(local, zone)?, to)
}

/// Amounts with their units, each unit once. Only a time of day may have a fraction here.
fn interval(mut text: &str, to: IntervalUnit) -> Cast {
    let (mut sums, mut seen) = ([0; 3], Vec::new());
    while !text.is_empty() || seen.is_empty() {
        let parts = AMOUNT.captures(text).ok_or(Unspecified)?;
        let unit = part(&parts, 3).trim_end_matches('s');
        let (place, size) = match unit {
            "century" => (0, 1200),
            "decade" => (0, 120),
            "year" => (0, 12),
            "month" => (0, 1),
            "week" => (1, 7),
            "day" => (1, 1),
            "hour" => (2, 3600 * SECOND),
            "minute" => (2, 60 * SECOND),
            "second" => (2, SECOND),
            "millisecond" => (2, 1_000_000),
            "microsecond" => (2, 1000),
            "nanosecond" => (2, 1),
            _ => return Err(Unspecified),
        };
        let half = if parts.get(2).is_some() { size / 2 } else { 0 };
        if seen.contains(&unit) || parts.get(2).is_some() && (place < 2 || size == 1) {
            return Err(Unspecified);
        }
        seen.push(unit);
        let amount = whole(&parts, 1) * size + if text.starts_with('-') { -half } else { half };
        sums[place] += amount;
        if amount.abs() >= if place < 2 { 1 << 31 } else { 1 << 61 } {
            return Err(Unspecified);
        }
        text = &text[part(&parts, 0).len()..];
        if text.is_empty() && part(&parts, 4) == " " {
            return Err(Unspecified);
        }
    }
    let narrow = |number: i128| numbers::integer(number, &DataType::Int32);
    match (to, sums) {
        (IntervalUnit::YearMonth, [months, 0, 0]) => narrow(months),
        (IntervalUnit::DayTime, [0, days, time]) if time % 1_000_000 == 0 => {
            Ok(Value::Tuple(vec![narrow(days)?, narrow(time / 1_000_000)?]))
        }
        (IntervalUnit::MonthDayNano, [months, days, time]) => Ok(Value::Tuple(vec![
            narrow(months)?,
            narrow(days)?,
            numbers::integer(time, &DataType::Int64)?,
        ])),
        _ => Err(Unspecified),
    }
}
