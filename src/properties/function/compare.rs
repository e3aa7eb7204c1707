//! Compares results whatever holds them, and floats within a tolerance. `results.py` brings them
//! to plain values, and has the same comparisons for reproducers.

use crate::{Value, layout::literal::Str};

/// A histogram's bins, of which the empty ones may be left out, and all its counts as lists.
const BINS: &str = "(bins)";
const COUNTS: &str = "(counts)";
/// A data frame's index, which counts only if both results have one.
const INDEX: &str = "(index)";
/// A smaller number is held to the tolerance of this one.
const SMALL: f64 = 0.001;
const MOST_CHARACTERS: usize = 200;

/// A share of the larger number.
#[derive(Clone, Copy)]
pub(super) struct Tolerance(pub f64);

/// The first place at which two results differ, and what each has there.
pub(super) struct Mismatch {
    path: String,
    values: [String; 2],
}

impl Mismatch {
    fn of(one: Option<&Value>, other: Option<&Value>) -> Self {
        let values = [one, other].map(|value| value.map_or("nothing".to_owned(), in_short));
        Self { path: String::new(), values }
    }

    fn under(self, step: impl std::fmt::Display) -> Self {
        Self { path: format!("[{step}]{}", self.path), ..self }
    }

    /// `sources` say where each value is from.
    pub fn describe(&self, sources: [&str; 2]) -> String {
        let Self { path, values: [one, other] } = self;
        format!("result{path} is {one} {}, and {other} {}", sources[0], sources[1])
    }
}

fn in_short(value: &Value) -> String {
    let text = value.to_string();
    match text.char_indices().nth(MOST_CHARACTERS) {
        Some((end, _)) => format!("{}... ({} items)", &text[..end], value.items().len()),
        None => text,
    }
}

fn as_integer(value: &Value) -> Option<i128> {
    match *value {
        Value::Bool(truth) => Some(truth.into()),
        Value::Int(number) => Some(number),
        _ => None,
    }
}

fn as_complex(value: &Value) -> Option<[f64; 2]> {
    match *value {
        Value::Float(real) => Some([real, 0.0]),
        Value::Complex(real, imaginary) => Some([real, imaginary]),
        _ => as_integer(value).map(|number| [number as f64, 0.0]),
    }
}

fn sequence(value: &Value) -> Option<&[Value]> {
    matches!(value, Value::List(_) | Value::Tuple(_)).then(|| value.items())
}

/// Those of the first record, and then those that only the second has.
fn keys<'a>(one: &'a Value, other: &'a Value) -> Option<Vec<&'a String>> {
    let (Value::Record(ours, _), Value::Record(theirs, _)) = (one, other) else { return None };
    Some(ours.iter().chain(theirs.iter().filter(|key| !ours.contains(key))).collect())
}

impl Tolerance {
    pub const DEFAULT: Self = Self(1e-5);

    pub fn mismatch(self, one: &Value, other: &Value) -> Option<Mismatch> {
        if one == other {
            return None;
        }
        match (one.field(BINS), other.field(BINS)) {
            (Some(ours), Some(theirs)) => return self.of_bins(ours, theirs),
            (Some(_), None) => return self.mismatch(one.field(COUNTS)?, other),
            _ => {}
        }
        if let Some(keys) = keys(one, other) {
            return keys.into_iter().find_map(|key| {
                let inner = match (one.field(key), other.field(key)) {
                    (Some(ours), Some(theirs)) => self.mismatch(ours, theirs)?,
                    _ if key == INDEX => return None,
                    (ours, theirs) => Mismatch::of(ours, theirs),
                };
                Some(inner.under(Str(key)))
            });
        }
        match (sequence(one), sequence(other)) {
            (Some(ours), Some(theirs)) if ours.len() == theirs.len() => (0..ours.len())
                .find_map(|at| Some(self.mismatch(&ours[at], &theirs[at])?.under(at))),
            _ => (!self.are_close(one, other)).then(|| Mismatch::of(Some(one), Some(other))),
        }
    }

    fn of_bins(self, one: &Value, other: &Value) -> Option<Mismatch> {
        keys(one, other)?.into_iter().find_map(|key| {
            let [ours, theirs] = [one, other].map(|it| it.field(key).unwrap_or(&Value::Float(0.0)));
            Some(self.mismatch(ours, theirs)?.under(key))
        })
    }

    fn are_close(self, one: &Value, other: &Value) -> bool {
        if let (Some(one), Some(other)) = (as_integer(one), as_integer(other)) {
            return one == other;
        }
        let (Some(ours), Some(theirs)) = (as_complex(one), as_complex(other)) else { return false };
        let size = |[real, imaginary]: [f64; 2]| real.hypot(imaginary);
        let bound = self.0 * size(ours).max(size(theirs)).max(SMALL);
        let distance = size([ours[0] - theirs[0], ours[1] - theirs[1]]);
        ours == theirs || bound.is_finite() && distance <= bound || one.is_nan() && other.is_nan()
    }

    /// The results on two chunks as one. Lists are joined end to end, and numbers added. `whole`
    /// tells a list of totals from one of events, and what all three share is a constant.
    pub fn joined(self, first: &Value, second: &Value, whole: &Value) -> Value {
        if let (Some(mut keys), Value::Record(..)) = (keys(first, second), whole) {
            keys.retain(|key| *key != INDEX);
            let value = |key: &&String| match (first.field(key), second.field(key)) {
                (Some(first), Some(second)) => {
                    self.joined(first, second, whole.field(key).unwrap_or(&Value::None))
                }
                (first, second) => first.or(second).expect("one of them has the key").clone(),
            };
            let values = keys.iter().map(value).collect();
            return Value::Record(keys.into_iter().cloned().collect(), values);
        }
        if self.mismatch(first, second).is_none() && self.mismatch(first, whole).is_none() {
            return first.clone();
        }
        if let (Some(ours), Some(theirs)) = (sequence(first), sequence(second)) {
            return Value::List(match sequence(whole) {
                Some(all) if all.len() == ours.len() && all.len() == theirs.len() => {
                    (0..all.len()).map(|at| self.joined(&ours[at], &theirs[at], &all[at])).collect()
                }
                _ => [ours, theirs].concat(),
            });
        }
        match (as_integer(first), as_integer(second), as_complex(first), as_complex(second)) {
            (Some(first), Some(second), ..) => Value::Int(first.saturating_add(second)),
            (.., Some([first, 0.0]), Some([second, 0.0])) => Value::Float(first + second),
            _ if *first == Value::None => second.clone(),
            _ => first.clone(),
        }
    }
}

/// Whether a result has anything but empty lists, missing values, zeros and `False` in it.
pub(super) fn has_content(result: &Value) -> bool {
    match result {
        Value::None => false,
        Value::List(items) | Value::Tuple(items) | Value::Record(_, items) => {
            items.iter().any(has_content)
        }
        _ => as_complex(result) != Some([0.0; 2]),
    }
}
