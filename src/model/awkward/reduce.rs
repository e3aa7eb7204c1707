//! The reducers. Lists are aligned to the left, and missing values are passed over.

use std::cmp::Ordering;

use super::{
    Answer, Column,
    answer::ANYTHING,
    axis::{at_axis, from_outside},
    expected::*,
    lists::count,
    numbers::{cast, float_limits, has_order, is_nonzero, order, parts, whole},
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
pub(super) type Group<'a> = [(usize, &'a Value)];

/// In a slack: this part is exact.
const EXACT: Value = Value::None;

impl Reducer {
    fn result_dtype(self, dtype: Dtype) -> Option<Dtype> {
        match (self, dtype.integer_range()) {
            (Self::Count, _) => Some(Dtype::Int64),
            (Self::ArgMin | Self::ArgMax, _) => Some(Dtype::Int64),
            (Self::Min | Self::Max, _) => Some(dtype),
            (Self::All | Self::Any, _) => Some(Dtype::Bool),
            (Self::CountNonzero, _) => Some(Dtype::Int64),
            (Self::Sum, _) if matches!(dtype, Dtype::Timedelta64(_)) => Some(dtype),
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
            Self::Sum if result.is_temporal() => {
                let Dtype::Timedelta64(unit) = result else { return None };
                let ticks = |value: &Value| match *value {
                    Value::Timedelta(ticks, _) if ticks.unsigned_abs() < 1 << 40 => Some(ticks),
                    _ => None,
                };
                Value::Timedelta(values().map(ticks).sum::<Option<i64>>()?, unit)
            }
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

    /// Awkward's documentation refers to NumPy, which gives the first NaN, and its tests pass over
    /// NaN. So either will do here, and the law about one list asks that a call keeps to one.
    fn extreme(self, group: &Group<'_>, result: Dtype) -> Option<(Value, Value)> {
        let is_undefined = |entry: &&(usize, &Value)| entry.1.is_nan() || entry.1.is_nat();
        let Some(&(position, undefined)) = group.iter().find(is_undefined) else {
            // 0.0 and -0.0 tie.
            return Some((self.extreme_of_ordered(group, result)?, Value::Float(0.0)));
        };
        let others = Vec::from_iter(group.iter().filter(|entry| !is_undefined(entry)).copied());
        let first = if self.is_positional() { count(position) } else { undefined.clone() };
        // Which part of a complex number is the NaN, and where NaT sorts, are open.
        let is_real = matches!(undefined, Value::Float(_));
        let other = self.extreme_of_ordered(&others, result).filter(|_| is_real)?;
        Some((first, Value::Tuple(vec![other])))
    }

    fn is_positional(self) -> bool {
        matches!(self, Self::ArgMin | Self::ArgMax)
    }

    fn extreme_of_ordered(self, group: &Group<'_>, result: Dtype) -> Option<Value> {
        let wants_least = matches!(self, Self::Min | Self::ArgMin);
        let better = if wants_least { Ordering::Less } else { Ordering::Greater };
        let mut best = group.first();
        for entry in group {
            if order(entry.1, best?.1)? == better {
                best = Some(entry);
            }
        }
        Some(match (self, best, result.integer_range()) {
            (Self::ArgMin | Self::ArgMax, ..) => best.map_or(Value::Int(-1), |best| count(best.0)),
            (_, Some(best), _) => best.1.clone(),
            (.., Some(range)) => Value::Int(*if wants_least { range.end() } else { range.start() }),
            _ if result == Dtype::Bool => Value::Bool(wants_least),
            _ => {
                let infinity = if wants_least { f64::INFINITY } else { f64::NEG_INFINITY };
                cast(&Value::Float(infinity), result).filter(|_| result.is_float())?
            }
        })
    }

    /// A sum or product of floats in any order is this near, unless a step overflows or underflows.
    fn round(self, numbers: &[(f64, f64)], dtype: Dtype) -> Option<(Value, Value)> {
        let (epsilon, least, most) = float_limits(dtype)?;
        let sizes = || numbers.iter().map(|(real, imaginary)| real.hypot(*imaginary));
        let in_dtype = |real, imaginary| match dtype.component() {
            Dtype::Float128 => cast(&Value::Complex(real, imaginary), dtype),
            _ if dtype.is_complex() => Some(Value::Complex(real, imaginary)),
            _ => Some(Value::Float(real)),
        };
        // A long double may be finite where a double is not.
        let is_plain = !dtype.is_complex() && dtype != Dtype::Float128;
        if is_plain && sizes().any(f64::is_nan) {
            return Some((Value::Float(f64::NAN), EXACT));
        }
        if !sizes().all(f64::is_finite) {
            let is_modest = sizes().filter(|size| size.is_finite()).sum::<f64>() < most / 2.0;
            let sum = Value::Float(numbers.iter().map(|number| number.0).sum());
            return (self == Self::Sum && is_plain && is_modest).then_some((sum, EXACT));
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
        Some((in_dtype(real, imaginary)?, Value::Float(size * epsilon * numbers.len() as f64)))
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

/// Reduces the leaves of `array`, however deep, to values of type `result`. `each` gives a group's
/// value and its slack, or `None` where that one value is unspecified.
pub(super) fn by_groups(
    array: &Column,
    how: Reduction,
    result: Dtype,
    each: &dyn Fn(&Group<'_>) -> Option<(Value, Value)>,
) -> Expected<[Column; 2]> {
    let depth = std::iter::successors(item(&array.element), item).count();
    let (source, axis, kept) = match how.axis {
        Some(axis) => (array.clone(), from_outside(array, axis)?, 1),
        None => {
            let mut leaves = array.items()?;
            for _ in 1..depth {
                leaves = leaves.required(&leaves.presence()).items()?;
            }
            (Column::array(leaves.element, leaves.rows), 0, depth)
        }
    };
    let run = |is_slack: bool| {
        let leaf = |group: &Group<'_>| match each(group) {
            _ if how.mask_identity && group.is_empty() => Value::None,
            Some((_, slack)) if is_slack => slack,
            Some((value, _)) => value,
            None => ANYTHING,
        };
        at_axis(&source, axis as i64, &|lists| {
            let items = item(&lists.element).or_open()?;
            let leaf_type = if how.mask_identity { Type::option(result) } else { result.into() };
            let element = (0..list_depth(&items).1).fold(leaf_type, |inner, _| Type::list(inner));
            let reduced = lists.map(element, |list| {
                across(&items, &Vec::from_iter(list.items().iter().enumerate()), &leaf)
            });
            let ones = vec![1; reduced.rows.len()];
            let new_dimensions = if how.keepdims { kept } else { 0 };
            Ok((0..new_dimensions).fold(reduced, |inner, _| inner.nest(&ones, Some(1))))
        })
    };
    Ok([run(false)?, run(true)?])
}

/// The dtype of its leaves. An array of unknown type is reduced as one of floats.
pub(super) fn leaf_dtype(array: &Column) -> Expected<Dtype> {
    match innermost(&array.element).kind {
        TypeKind::Primitive(dtype) => Ok(dtype),
        TypeKind::Unknown => Ok(Dtype::Float64),
        _ => Err(Open),
    }
}

/// `initial` takes part in each minimum or maximum.
pub(crate) fn reduce(
    array: &Column,
    reducer: Reducer,
    how: Reduction,
    initial: Option<i128>,
) -> Expected {
    let dtype = leaf_dtype(array)?;
    let result = reducer.result_dtype(dtype).or_open()?;
    // Whether a missing value counts as a position among the leaves of several lists is not documented.
    let is_deep = list_depth(&array.element).1 > 1;
    let has_gaps = array.any_value(|value| *value == Value::None);
    open_if(reducer.is_positional() && how.axis.is_none() && is_deep && has_gaps)?;
    let initial = initial.map(|number| cast(&Value::Int(number), dtype).or_open()).transpose()?;
    let [values, slacks] = by_groups(array, how, result, &|group| match &initial {
        Some(initial) => reducer.apply(&[group, &[(0, initial)]].concat(), result),
        None => reducer.apply(group, result),
    })?;
    let answer = Answer::from(values).within(slacks).untyped_if(array.has_unknown());
    // NumPy has only some of these for times.
    Ok(answer.or_refusal_if(dtype.is_temporal() && !matches!(reducer, Reducer::Min | Reducer::Max)))
}

/// The greatest value less the least.
pub(crate) fn peak_to_peak(array: &Column, how: Reduction) -> Expected {
    let dtype = leaf_dtype(array)?;
    open_if(dtype == Dtype::Bool || dtype.is_temporal() || dtype.is_complex())?;
    let [values, slacks] = by_groups(array, how, dtype, &|group| {
        if group.is_empty() {
            return Some((Value::Int(0), EXACT));
        }
        let extreme = |reducer: Reducer| reducer.extreme_of_ordered(group, dtype);
        let (least, most) = (extreme(Reducer::Min)?, extreme(Reducer::Max)?);
        let range = match whole(&most).zip(whole(&least)) {
            Some((most, least)) => Value::Int(most - least),
            None => Value::Float(parts(&most)?.0 - parts(&least)?.0),
        };
        let slack =
            float_limits(dtype).map(|limits| limits.0 * parts(&range).unwrap_or_default().0);
        Some((cast(&range, dtype).filter(has_order)?, slack.map_or(EXACT, Value::Float)))
    })?;
    Ok(Answer::from(values).within(slacks).merged().strict(super::Strictness::Values))
}

/// For a result that is a pair of two ways to one number. Floats may be `slack` apart.
pub(crate) fn agreeing_pair(breach: &'static str, slack: f64) -> Answer {
    let agree = move |pair: &Value| match pair.items() {
        [one, other] if one == other => true,
        [one, other] => parts(one)
            .zip(parts(other))
            .is_some_and(|(a, b)| whole(one).is_none() && (a.0 - b.0).hypot(a.1 - b.1) <= slack),
        _ => false,
    };
    Answer::plain(Value::None).by_law(breach, agree).asserted_by(
        "assert str(result[0]) == str(result[1]) or np.isclose(*result, rtol=1e-4), result",
    )
}

/// How far apart two sums of these numbers may be, if both are careful. Adding them one by one in a
/// narrow dtype is not, once they are many.
pub(crate) fn careful_sum_slack(array: &Column) -> Expected<f64> {
    const MOST_ROUNDINGS: f64 = 1000.0;
    let Some((epsilon, _, most)) = float_limits(leaf_dtype(array)?) else { return Ok(0.0) };
    let leaves = super::lists::flatten(array, None)?.value;
    let sizes =
        leaves.items().iter().filter_map(parts).map(|(real, imaginary)| real.hypot(imaginary));
    let total: f64 = sizes.filter(|size| size.is_finite()).sum();
    open_if(total >= most / 2.0)?;
    let count = leaves.items().len() as f64;
    Ok(total * (epsilon * MOST_ROUNDINGS.min(count)).max(f64::EPSILON * count))
}
