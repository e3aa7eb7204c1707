//! What the model expects of a call, and how much of it is certain.

use super::{
    Column,
    numbers::{parts, whole},
};
use crate::layout::{Type, Value};

/// How much of the type is specified. Each includes those before it.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub(crate) enum Strictness {
    /// None of it.
    Values,
    /// Lists, records, options, unions and dtypes.
    Structure,
    /// Which lists are regular, and their sizes.
    Sizes,
    /// Parameters, record names and categorical data.
    Parameters,
}

#[derive(Clone, Debug)]
pub(crate) struct Answer {
    pub value: Value,
    /// The type of `value`, so for an array a list type.
    pub of_type: Type,
    pub strictness: Strictness,
    /// Shaped like `value`. A float says how far off that part may be; infinity allows anything.
    slack: Option<Value>,
    /// Whether a number may come back as a wider kind, as it does when arrays merge.
    is_merged: bool,
}

/// In a slack: this part is unspecified.
pub(super) const ANYTHING: Value = Value::Float(f64::INFINITY);

impl From<Column> for Answer {
    fn from(mut result: Column) -> Self {
        Self {
            is_merged: result.has_union(),
            value: result.rows.remove(0),
            of_type: result.element,
            strictness: Strictness::Structure,
            slack: None,
        }
    }
}

impl Answer {
    #[must_use]
    pub fn strict(self, strictness: Strictness) -> Self {
        Self { strictness, ..self }
    }

    /// Leaves the type unspecified if `condition` holds.
    #[must_use]
    pub fn untyped_if(self, condition: bool) -> Self {
        if condition { self.strict(Strictness::Values) } else { self }
    }

    /// Any result will do, so long as there is one.
    #[must_use]
    pub(super) fn unspecified(self) -> Self {
        Self { slack: Some(ANYTHING), strictness: Strictness::Values, ..self }
    }

    #[must_use]
    pub(super) fn within(self, mut slack: Column) -> Self {
        Self { slack: slack.rows.pop(), ..self }
    }

    #[must_use]
    pub(super) fn merged(self) -> Self {
        Self { is_merged: true, ..self }
    }

    /// The right answer that is nearest to `got`. They are equal if `got` is right.
    pub fn nearest(&self, got: &Value) -> Value {
        nearest(&self.value, self.slack.as_ref(), got, &|expected, slack, got| match slack {
            Some(&Value::Float(slack)) => slack.is_infinite() || is_within(expected, got, slack),
            _ => self.is_merged && is_promoted(expected, got),
        })
    }
}

/// `expected`, with each float that is `got`'s up to rounding replaced by that.
pub(crate) fn close_to(expected: &Value, got: &Value) -> Value {
    nearest(expected, None, got, &|expected, _, got| {
        let size = parts(expected).map_or(0.0, |(real, imaginary)| real.hypot(imaginary));
        whole(expected).is_none() && size.is_finite() && is_within(expected, got, 2e-3 * size)
    })
}

fn nearest(
    expected: &Value,
    slack: Option<&Value>,
    got: &Value,
    accepts: &dyn Fn(&Value, Option<&Value>, &Value) -> bool,
) -> Value {
    if expected == got || accepts(expected, slack, got) {
        return got.clone();
    }
    let mut near = expected.clone();
    if let Value::List(items) | Value::Tuple(items) | Value::Record(_, items) = &mut near {
        for (at, item) in items.iter_mut().enumerate() {
            let theirs = match expected {
                Value::Record(names, _) => got.field(&names[at]),
                _ => got.items().get(at),
            };
            let slack = slack.and_then(|slack| slack.items().get(at));
            *item = theirs.map_or(item.clone(), |theirs| nearest(item, slack, theirs, accepts));
        }
    }
    near
}

fn is_within(expected: &Value, got: &Value, slack: f64) -> bool {
    let is_near = |a: f64, b: f64| a == b || (a - b).abs() <= slack;
    std::mem::discriminant(expected) == std::mem::discriminant(got)
        && whole(expected).is_none()
        && parts(expected)
            .zip(parts(got))
            .is_some_and(|(a, b)| is_near(a.0, b.0) && is_near(a.1, b.1))
}

fn is_promoted(expected: &Value, got: &Value) -> bool {
    let width = |value: &Value| match value {
        Value::Bool(_) => 0,
        Value::Int(_) => 1,
        Value::Float(_) => 2,
        Value::Complex(..) | Value::LongFloat(_) => 3,
        _ => 4,
    };
    let as_complex = |value| parts(value).map(|(real, imaginary)| Value::Complex(real, imaginary));
    width(expected) < width(got)
        && as_complex(got).is_some_and(|got| as_complex(expected) == Some(got))
}
