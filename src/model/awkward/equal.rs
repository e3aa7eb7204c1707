//! What `array_equal` and `almost_equal` must say of two arrays.

use super::{Answer, Column, Strictness, answer::ANYTHING, numbers::parts};
use crate::layout::{Dtype, Value};

#[derive(Clone, Copy)]
pub(crate) struct Comparison {
    /// Relative and absolute, for `almost_equal`.
    pub tolerance: Option<(f64, f64)>,
    pub equal_nan: bool,
    /// Whether the arrays agree in values, type and all else that the options ask about.
    pub are_alike: bool,
}

/// Whether no option could make the values equal.
fn differ(a: &Value, b: &Value, how: Comparison) -> bool {
    let any = |a: &[Value], b: &[Value]| {
        a.len() != b.len() || a.iter().zip(b).any(|(a, b)| differ(a, b, how))
    };
    match (a, b, parts(a).zip(parts(b))) {
        _ if is_undefined(a) || is_undefined(b) => {
            !how.equal_nan || is_undefined(a) != is_undefined(b)
        }
        (Value::Int(a), Value::Int(b), _) if how.tolerance.is_none() => a != b,
        (.., Some((a, b))) => match how.tolerance {
            None => a != b,
            // Twice the tolerance and more, since NumPy rounds it to the dtype of the numbers.
            Some((relative, absolute)) => {
                let size = a.0.hypot(a.1).max(b.0.hypot(b.1));
                (a.0 - b.0).hypot(a.1 - b.1) > 2.0 * (absolute + relative * size) + 1e-7
            }
        },
        (Value::List(a), Value::List(b), _) | (Value::Tuple(a), Value::Tuple(b), _) => any(a, b),
        (Value::Record(names, values), Value::Record(other_names, _), _) => {
            let mut fields = names.iter().zip(values);
            names.len() != other_names.len()
                || fields.any(|(name, a)| b.field(name).is_none_or(|b| differ(a, b, how)))
        }
        (Value::Datetime(_, ours), Value::Datetime(_, theirs), _)
        | (Value::Timedelta(_, ours), Value::Timedelta(_, theirs), _) => ours == theirs && a != b,
        _ => a != b,
    }
}

fn is_undefined(value: &Value) -> bool {
    value.is_nan() || value.is_nat()
}

/// The answer is a record of `a_equals_b`, `is_symmetric` and `a_equals_a`.
pub(crate) fn compare(a: &Column, b: &Column, how: Comparison) -> Answer {
    let are_different = differ(&a.rows[0], &b.rows[0], how);
    let forward = (are_different || how.are_alike).then_some(!are_different);
    // The relative tolerance is documented to be of the second array.
    let is_symmetric = (forward.is_some() || how.tolerance.is_none()).then_some(true);
    let claims = [forward, is_symmetric, Some(how.equal_nan || !a.any_value(is_undefined))];
    let record = |each: &dyn Fn(Option<bool>) -> Value| {
        let names = ["a_equals_b", "is_symmetric", "a_equals_a"].map(str::to_owned);
        Column::record(
            Some(names.into()),
            &claims.map(|claim| Column::new(Dtype::Bool, [each(claim)])),
            1,
        )
    };
    let slack = record(&|claim| claim.map_or(ANYTHING, |_| Value::None));
    Answer::from(record(&|claim| Value::Bool(claim.unwrap_or_default())))
        .within(slack)
        .strict(Strictness::Values)
}
