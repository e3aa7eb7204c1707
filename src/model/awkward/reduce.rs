//! The reducers. Lists are aligned to the left, and missing values are passed over.

use std::cmp::Ordering;

use super::{
    Answer, Column,
    answer::ANYTHING,
    axis::{at_axis, from_outside},
    lists::count,
    numbers::{cast, float_limits, is_nonzero, order, parts, whole},
    records::innermost,
    types::{item, list_depth, required},
};
use crate::layout::{Dtype, Type, TypeKind, Value};

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Reducer {
    All,
    Any,
    Count,
    CountNonzero,
    Sum,
    Prod,
    Min,
    Max,
    ArgMin,
    ArgMax,
}

#[derive(Clone, Copy)]
pub(crate) struct Reduction {
    pub axis: Option<i64>,
    pub keepdims: bool,
    pub mask_identity: bool,
}

/// Values that reduce to one, each with its position along the axis.
type Group<'a> = [(usize, &'a Value)];

/// In a slack: this part is exact.
const EXACT: Value = Value::None;

impl Reducer {
    fn result_dtype(self, dtype: Dtype) -> Option<Dtype> {
        let has_order = !dtype.is_complex() && dtype != Dtype::Float128;
        match (self, dtype.integer_range()) {
            (Self::Count, _) => Some(Dtype::Int64),
            (Self::ArgMin | Self::ArgMax, _) => has_order.then_some(Dtype::Int64),
            (Self::Min | Self::Max, _) => has_order.then_some(dtype),
            _ if dtype.is_temporal() => None,
            (Self::All | Self::Any, _) => Some(Dtype::Bool),
            (Self::CountNonzero, _) => Some(Dtype::Int64),
            (_, Some(range)) if *range.start() == 0 => Some(Dtype::UInt64),
            (_, Some(_)) => Some(Dtype::Int64),
            _ if dtype == Dtype::Bool => Some(Dtype::Int64),
            _ => float_limits(dtype).map(|_| dtype),
        }
    }

    /// The result and its slack, or `None` where this one result is unspecified.
    fn apply(self, group: &Group<'_>, result: Dtype) -> Option<(Value, Value)> {
        let values = || group.iter().map(|(_, value)| *value);
        let nonzero = || values().filter(|value| is_nonzero(value) == Some(true)).count();
        let exact = match self {
            Self::All => Value::Bool(nonzero() == group.len()),
            Self::Any => Value::Bool(nonzero() > 0),
            Self::Count => count(group.len()),
            Self::CountNonzero => count(nonzero()),
            Self::Sum | Self::Prod if result.integer_range().is_none() => {
                return self.round(&values().map(parts).collect::<Option<Vec<_>>>()?, result);
            }
            Self::Sum => cast(&Value::Int(values().filter_map(whole).sum()), result)?,
            Self::Prod => {
                let product =
                    values().filter_map(whole).fold(1u64, |a, b| a.wrapping_mul(b as u64));
                cast(&Value::Int(product.into()), result)?
            }
            _ => return self.extreme(group, result),
        };
        Some((exact, EXACT))
    }

    /// Awkward's documentation refers to NumPy, which propagates NaN, and its tests pass over NaN.
    fn extreme(self, group: &Group<'_>, result: Dtype) -> Option<(Value, Value)> {
        let wants_least = matches!(self, Self::Min | Self::ArgMin);
        let better = if wants_least { Ordering::Less } else { Ordering::Greater };
        let mut best = group.first();
        for entry in group {
            if order(entry.1, best?.1)? == better {
                best = Some(entry);
            }
        }
        let value = match (self, best, result.integer_range()) {
            (Self::ArgMin | Self::ArgMax, ..) => best.map_or(Value::Int(-1), |best| count(best.0)),
            (_, Some(best), _) => best.1.clone(),
            (.., Some(range)) => Value::Int(*if wants_least { range.end() } else { range.start() }),
            _ => {
                let infinity = if wants_least { f64::INFINITY } else { f64::NEG_INFINITY };
                result.is_float().then_some(Value::Float(infinity))?
            }
        };
        // 0.0 and -0.0 tie.
        Some((value, Value::Float(0.0)))
    }

    /// A sum or product of floats in any order is this near, unless a step overflows or underflows.
    fn round(self, numbers: &[(f64, f64)], dtype: Dtype) -> Option<(Value, Value)> {
        let (epsilon, least, most) = float_limits(dtype)?;
        let sizes = || numbers.iter().map(|(real, imaginary)| real.hypot(*imaginary));
        if !sizes().all(f64::is_finite) {
            return None;
        }
        let ((real, imaginary), size) = if self == Self::Sum {
            let sum = numbers.iter().fold((0.0, 0.0), |a, b| (a.0 + b.0, a.1 + b.1));
            (sum, Some(sizes().sum::<f64>()).filter(|size| *size < most / 2.0)?)
        } else {
            let large: f64 = sizes().filter(|size| *size > 1.0).product();
            let small: f64 = sizes().filter(|size| *size < 1.0 && *size > 0.0).product();
            if large >= most / 4.0 || small <= least / epsilon {
                return None;
            }
            let times =
                |a: (f64, f64), b: &(f64, f64)| (a.0 * b.0 - a.1 * b.1, a.0 * b.1 + a.1 * b.0);
            (numbers.iter().fold((1.0, 0.0), times), 4.0 * sizes().product::<f64>())
        };
        let value =
            if dtype.is_complex() { Value::Complex(real, imaginary) } else { Value::Float(real) };
        Some((value, Value::Float(size * epsilon * numbers.len() as f64)))
    }
}

/// Reduces items of type `element`, which may be lists themselves.
fn across(element: &Type, group: &Group<'_>, leaf: &dyn Fn(&Group<'_>) -> Value) -> Value {
    let present: Vec<_> = group.iter().copied().filter(|entry| *entry.1 != Value::None).collect();
    let Some(inner) = item(element) else { return leaf(&present) };
    let longest = present.iter().map(|(_, list)| list.items().len()).max();
    let column = |at: usize| {
        let entries = present.iter().filter_map(|(row, list)| Some((*row, list.items().get(at)?)));
        across(&inner, &Vec::from_iter(entries), leaf)
    };
    let size = Column::new(required(element), []).size();
    Value::List((0..size.or(longest).unwrap_or(0)).map(column).collect())
}

pub(crate) fn reduce(array: &Column, reducer: Reducer, how: Reduction) -> Option<Answer> {
    let TypeKind::Primitive(dtype) = innermost(&array.element).kind else { return None };
    let (result, depth) = (reducer.result_dtype(dtype)?, list_depth(&array.element).1);
    let (source, axis, kept) = match how.axis {
        Some(axis) => (array.clone(), from_outside(array, axis)?, 1),
        None => {
            let is_positional = matches!(reducer, Reducer::ArgMin | Reducer::ArgMax);
            if is_positional && depth != 1 && array.has_option() {
                return None;
            }
            let flat = super::lists::flatten(array, None)?.value.items().to_vec();
            (if depth == 1 { array.clone() } else { Column::array(dtype.into(), flat) }, 0, depth)
        }
    };
    let run = |is_slack: bool| {
        let leaf = |group: &Group<'_>| match reducer.apply(group, result) {
            _ if how.mask_identity && group.is_empty() => Value::None,
            Some((_, slack)) if is_slack => slack,
            Some((value, _)) => value,
            None => ANYTHING,
        };
        at_axis(&source, axis as i64, &|lists| {
            let items = item(&lists.element)?;
            let leaf_type = if how.mask_identity { Type::option(result) } else { result.into() };
            let element = (0..list_depth(&items).1).fold(leaf_type, |inner, _| Type::list(inner));
            let reduced = lists.map(element, |list| {
                across(&items, &Vec::from_iter(list.items().iter().enumerate()), &leaf)
            });
            let ones = vec![1; reduced.rows.len()];
            let new_dimensions = if how.keepdims { kept } else { 0 };
            Some((0..new_dimensions).fold(reduced, |inner, _| inner.nest(&ones, Some(1))))
        })
    };
    Some(Answer::from(run(false)?).within(run(true)?))
}
