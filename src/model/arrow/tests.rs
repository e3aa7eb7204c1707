//! Answers of the model that can be checked by hand.

use arrow::datatypes::{DataType, IntervalUnit, TimeUnit as ArrowUnit};

use super::{
    arithmetic::{Arithmetic, Operator},
    cast::{Cast, NoValue, cast},
    strings::like,
};
use crate::layout::{TimeUnit, Value};

fn parsed(text: &str, to: &DataType) -> Cast {
    cast(&Value::String(text.into()), &DataType::Utf8, to, false)
}

#[test]
fn words_become_truth_values() {
    for (word, truth) in [("yes", true), ("on", true), ("t", true), ("of", false), ("0", false)] {
        assert_eq!(parsed(word, &DataType::Boolean), Ok(Value::Bool(truth)), "{word}");
    }
    for word in ["o", "", "2", "truer"] {
        assert_eq!(parsed(word, &DataType::Boolean), Err(NoValue::Fails), "{word}");
    }
}

#[test]
fn decimals_round_halves_away_from_zero() {
    let (fine, coarse) = (DataType::Decimal128(10, 3), DataType::Decimal128(10, 2));
    assert_eq!(parsed("-1.005", &coarse), Ok(Value::Int(-101)));
    assert_eq!(parsed("150", &DataType::Decimal128(3, -2)), Ok(Value::Int(2)));
    assert_eq!(cast(&Value::Int(1004), &fine, &coarse, false), Ok(Value::Int(100)));
    assert_eq!(
        cast(&Value::Float(6.4999), &DataType::Float64, &DataType::Decimal128(10, 1), false),
        Ok(Value::Int(65))
    );
    assert_eq!(
        cast(&Value::Int(-5), &coarse, &DataType::Utf8, false),
        Ok(Value::String("-0.05".into()))
    );
}

#[test]
fn a_month_after_the_end_of_january_is_the_end_of_february() {
    let (months, day) =
        (DataType::Interval(IntervalUnit::YearMonth), |text| parsed(text, &DataType::Date32));
    let sum = Arithmetic::new(Operator::Add, false, &DataType::Date32, &months).unwrap();
    assert_eq!(sum.apply(&day("2024-01-31").unwrap(), &Value::Int(1)), day("2024-02-29"));
}

#[test]
fn a_local_time_follows_daylight_saving() {
    let to = DataType::Timestamp(ArrowUnit::Second, Some("America/New_York".into()));
    assert_eq!(parsed("1970-01-01 00:00:00", &to), Ok(Value::Datetime(5 * 3600, TimeUnit::Second)));
    assert_eq!(parsed("2024-07-01 00:00:00", &to), parsed("2024-07-01T04:00:00Z", &to));
    assert_eq!(parsed("2024-03-10 02:30:00", &to), Err(NoValue::Unspecified));
}

#[test]
fn like_has_wildcards_and_escapes() {
    assert!(like("aéb", "a_b", false) && like("ab", "%a%%b%", false) && like("a%", "a\\%", false));
    assert!(!like("ab", "a\\%", false) && !like("ab", "A_", false) && !like("ß", "SS", true));
    assert!(like("\u{212a}", "k", true));
}
