//! What `array_equal` and `almost_equal` must say of two arrays.

use super::{Answer, Column, Strictness, answer::ANYTHING, comparable, map_type, numbers::parts};
use crate::layout::{Dtype, Parameters, Type, TypeKind, Value};

#[derive(Clone, Copy)]
pub(crate) struct Comparison {
    /// Relative and absolute, for `almost_equal`.
    pub tolerance: Option<(f64, f64)>,
    pub equal_nan: bool,
    pub dtype_exact: bool,
    pub check_regular: bool,
    pub check_parameters: bool,
    /// Whether the nodes are alike, as far as the options ask, and each value is in the same branch of
    /// a union.
    pub are_nodes_alike: bool,
    /// Whether an option asks about something else in which they differ.
    pub differ_otherwise: bool,
}

/// The type less what the options pass over.
fn as_compared(element: &Type, how: Comparison) -> Type {
    let family = |dtype: Dtype| match dtype.integer_range() {
        _ if how.dtype_exact => dtype,
        // Whether signed and unsigned integers are one family is not documented.
        Some(range) if *range.start() < 0 => Dtype::Int64,
        Some(_) => Dtype::UInt64,
        None if dtype.is_float() => Dtype::Float64,
        None => dtype,
    };
    let stripped = map_type(element.clone(), &mut |mut node| {
        if !how.check_parameters && node.text().is_none() {
            node.parameters = Parameters::new();
        }
        node.kind = match node.kind {
            TypeKind::Primitive(dtype) => TypeKind::Primitive(family(dtype)),
            TypeKind::Regular(item, _) if !how.check_regular => TypeKind::List(item),
            other => other,
        };
        node
    });
    comparable(&stripped, Strictness::Parameters)
}

/// The nodes with parameters. [`comparable`] merges the options in a union, and loses theirs.
fn count_marked(element: &Type) -> usize {
    usize::from(!element.parameters.is_empty())
        + element.children().iter().map(count_marked).sum::<usize>()
}

/// Whether the types differ only in a way that the options ask about.
fn types_differ(a: &Column, b: &Column, how: Comparison) -> bool {
    let lenient =
        Comparison { dtype_exact: false, check_regular: false, check_parameters: false, ..how };
    let agree = |how| as_compared(&a.element, how) == as_compared(&b.element, how);
    // The branches of a union that have no rows may not be looked at.
    let is_plain = |array: &Column| !array.has_union() && !array.element.any(&Type::is_categorical);
    is_plain(a) && is_plain(b) && agree(lenient) && !agree(how)
}

/// Whether all numbers are well within the tolerance, and all else is equal.
fn are_near(a: &Value, b: &Value, how: Comparison) -> bool {
    let all = |a: &[Value], b: &[Value]| {
        a.len() == b.len() && a.iter().zip(b).all(|(a, b)| are_near(a, b, how))
    };
    match (a, b, how.tolerance) {
        (Value::Float(a), Value::Float(b), Some((relative, absolute)))
            if a != b && b.is_finite() =>
        {
            (a - b).abs() <= (1.0 - MARGIN) * (absolute + relative * b.abs()) && b.abs() < 1e4
        }
        (Value::List(a), Value::List(b), _) | (Value::Tuple(a), Value::Tuple(b), _) => all(a, b),
        (Value::Record(names, a), Value::Record(others, b), _) if names == others => all(a, b),
        _ => a == b,
    }
}

/// NumPy rounds a tolerance to the dtype of the numbers, so this share around it is left open.
const MARGIN: f64 = 0.01;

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
            Some((relative, absolute)) => {
                (a.0 - b.0).hypot(a.1 - b.1)
                    > (1.0 + MARGIN) * (absolute + relative * b.0.hypot(b.1)) + 1e-7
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
    let are_different =
        differ(&a.rows[0], &b.rows[0], how) || types_differ(a, b, how) || how.differ_otherwise;
    let are_alike = how.are_nodes_alike
        && as_compared(&a.element, how) == as_compared(&b.element, how)
        && (!how.check_parameters || count_marked(&a.element) == count_marked(&b.element))
        && are_near(&a.rows[0], &b.rows[0], how);
    let forward = (are_different || are_alike).then_some(!are_different);
    // The relative tolerance is documented to be of the second array.
    let is_symmetric = (how.tolerance.is_none() || are_alike && a.rows == b.rows).then_some(true);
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

/// Whether two branches of a union could hold some value in it, such as an empty list. Its type is
/// then not known from the values.
pub(crate) fn has_twofold_value(element: &Type, value: &Value) -> bool {
    let inner = element.children();
    match &element.kind {
        _ if *value == Value::None => false,
        TypeKind::Union(_) | TypeKind::Option(_) => {
            let holders = Vec::from_iter(inner.iter().filter(|branch| branch.holds(value)));
            holders.len() > 1 || holders.iter().any(|branch| has_twofold_value(branch, value))
        }
        TypeKind::Record(..) => {
            inner.iter().zip(value.items()).any(|(field, item)| has_twofold_value(field, item))
        }
        _ => value.items().iter().any(|item| has_twofold_value(&inner[0], item)),
    }
}
