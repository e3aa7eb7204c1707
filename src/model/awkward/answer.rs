//! What the model expects of a call, and how much of it is certain.

use std::rc::Rc;

use super::{
    Column,
    numbers::{float_limits, parts, whole},
};
use crate::layout::{Type, TypeKind, Value};

/// How much of the type is specified. Each includes those before it, but `Sizes` leaves out `Labels`.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub(crate) enum Strictness {
    /// None of it.
    Values,
    /// Lists, records and their names, options, unions and dtypes.
    Structure,
    /// The parameters of records.
    Labels,
    /// Which lists are regular, and their sizes.
    Sizes,
    /// Parameters and categorical data.
    Parameters,
}

/// What must hold of a result, where more than one is right.
#[derive(Clone)]
pub(crate) struct Law {
    /// What a result that breaks it does, as the site of the failure.
    pub breach: &'static str,
    pub holds: Rc<dyn Fn(&Value) -> bool>,
    /// Python that asserts it of `result`. Without any, a reproducer asks for the answer's value.
    pub assertion: Option<&'static str>,
}

#[derive(Clone)]
pub(crate) struct Answer {
    /// With a law, it is one of the right results.
    pub value: Value,
    /// The type of `value`, so for an array a list type.
    pub of_type: Type,
    pub strictness: Strictness,
    /// Whether the result has at least the parameters of `of_type`, whatever the strictness.
    pub keeps_parameters: bool,
    /// Shaped like `value`. A float says how far off that part may be; infinity allows anything.
    /// In the place of a number, a tuple has others that are right too.
    slack: Option<Value>,
    /// Whether a number may come back as a wider kind, as it does when arrays merge.
    is_merged: bool,
    /// How far off any float may be, relative to its size.
    rounding: f64,
    pub law: Option<Law>,
    /// Whether declining the call is right too.
    pub may_refuse: bool,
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
            keeps_parameters: false,
            slack: None,
            rounding: 0.0,
            law: None,
            may_refuse: false,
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

    /// For a call that only moves nodes, or passes them on its way to an axis.
    #[must_use]
    pub fn keeping_parameters(self) -> Self {
        self.keeping_parameters_if(true)
    }

    #[must_use]
    pub fn keeping_parameters_if(self, keeps_parameters: bool) -> Self {
        Self { keeps_parameters, ..self }
    }

    /// Any result will do, so long as there is one.
    #[must_use]
    pub(super) fn unspecified(self) -> Self {
        Self { slack: Some(ANYTHING), strictness: Strictness::Values, ..self }
    }

    /// Anything may stand where it has `None`.
    #[must_use]
    pub(super) fn unspecified_where_missing(self) -> Self {
        fn slack_of(value: &Value) -> Value {
            match value {
                Value::None => ANYTHING,
                Value::List(items) => Value::List(items.iter().map(slack_of).collect()),
                _ => Value::None,
            }
        }
        Self { slack: Some(slack_of(&self.value)), strictness: Strictness::Values, ..self }
    }

    #[must_use]
    pub(super) fn within(self, mut slack: Column) -> Self {
        Self { slack: slack.rows.pop(), ..self }
    }

    #[must_use]
    pub fn merged(self) -> Self {
        Self { is_merged: true, ..self }
    }

    /// NumPy's functions may round differently for strided and for contiguous numbers.
    #[must_use]
    pub fn rounded(self) -> Self {
        fn coarsest(element: &Type) -> f64 {
            match element.kind {
                TypeKind::Primitive(dtype) => float_limits(dtype).map_or(0.0, |limits| limits.0),
                _ => element.children().iter().map(coarsest).fold(0.0, f64::max),
            }
        }
        Self { rounding: 4.0 * coarsest(&self.of_type), ..self }
    }

    #[must_use]
    pub fn or_refusal_if(self, condition: bool) -> Self {
        Self { may_refuse: self.may_refuse || condition, ..self }
    }

    #[must_use]
    pub fn by_law(self, breach: &'static str, holds: impl Fn(&Value) -> bool + 'static) -> Self {
        Self { law: Some(Law { breach, holds: Rc::new(holds), assertion: None }), ..self }
    }

    #[must_use]
    pub fn asserted_by(mut self, python: &'static str) -> Self {
        self.law = self.law.map(|law| Law { assertion: Some(python), ..law });
        self
    }

    /// A value of no particular type.
    pub fn plain(value: Value) -> Self {
        Self::from(Column::new(TypeKind::Unknown, [value])).strict(Strictness::Values)
    }

    /// What the call gives for the first row alone, if it treats each row by itself.
    pub fn first_row(self) -> Option<Self> {
        let first = |rows: &Value| rows.items().first().cloned();
        let (value, slack) = (first(&self.value)?, self.slack.as_ref().and_then(first));
        self.law.is_none().then_some(Self {
            value,
            slack,
            strictness: Strictness::Values,
            keeps_parameters: false,
            ..self
        })
    }

    /// Whether at least half of its values are specified.
    pub fn judges_values(&self) -> bool {
        fn balance(slack: &Value) -> isize {
            match slack {
                Value::List(items) | Value::Record(_, items) => items.iter().map(balance).sum(),
                _ if *slack == ANYTHING => -1,
                _ => 1,
            }
        }
        self.slack.as_ref().is_none_or(|slack| balance(slack) >= 0)
    }

    /// The right answer that is nearest to `got`. They are equal if `got` is right.
    pub fn nearest(&self, got: &Value) -> Value {
        if let Some(law) = &self.law {
            return if (law.holds)(got) { got } else { &self.value }.clone();
        }
        nearest(&self.value, self.slack.as_ref(), got, &|expected, slack, got| match slack {
            Some(&Value::Float(slack)) => slack.is_infinite() || is_within(expected, got, slack),
            Some(Value::Tuple(others)) if expected.items().is_empty() => {
                others.iter().any(|other| other == got || is_within(other, got, 0.0))
            }
            _ => {
                self.is_merged && is_promoted(expected, got)
                    || self.rounding > 0.0 && is_relatively_near(expected, got, self.rounding)
            }
        })
    }
}

fn is_relatively_near(expected: &Value, got: &Value, share: f64) -> bool {
    let size = parts(expected).map_or(0.0, |(real, imaginary)| real.hypot(imaginary));
    is_within(expected, got, if size.is_finite() { share * size } else { 0.0 })
}

/// `expected`, with each float that is `got`'s up to rounding replaced by that.
pub(crate) fn close_to(expected: &Value, got: &Value) -> Value {
    nearest(expected, None, got, &|expected, _, got| is_relatively_near(expected, got, 2e-3))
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
    let is_near = |a: f64, b: f64| a == b || (a - b).abs() <= slack || a.is_nan() && b.is_nan();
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
