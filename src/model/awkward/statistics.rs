//! Means, moments and fits, from their definitions.
//!
//! Each is worked out by the one-pass formula, whose rounding is the worst that an implementation can
//! have. A value is unspecified if that leaves it uncertain.

use super::{
    Answer, Column, Strictness,
    answer::ANYTHING,
    axis::{at_axis, from_outside},
    broadcast::{Rules, broadcast},
    expected::*,
    numbers::{cast, float_limits, parts},
    reduce::{Reduction, by_groups, leaf_dtype},
    rough::{Limits, Rough},
    types::{item, list_depth, map_type},
};
use crate::layout::{Dtype, TypeKind, Value};

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Statistic {
    Mean,
    Variance { ddof: i64 },
    Deviation { ddof: i64 },
    Moment(usize),
    Covariance,
    Correlation,
    Intercept,
    Slope,
    InterceptError,
    SlopeError,
}

/// The arrays of one call.
#[derive(Clone, Copy)]
pub(crate) struct Sample<'a> {
    pub x: &'a Column,
    pub y: Option<&'a Column>,
    pub weight: Option<&'a Column>,
}

/// Of a complex `x`, `y` is the imaginary part.
struct Point {
    x: Rough,
    y: Rough,
    weight: Rough,
}

impl Statistic {
    /// Whether it divides by zero for so many points without weights, and so is not finite.
    fn divides_by_zero(self, count: usize) -> bool {
        use Statistic::*;
        match self {
            Variance { ddof } | Deviation { ddof } => count as i64 == ddof,
            Correlation | Intercept | Slope | InterceptError | SlopeError => count == 1,
            Mean | Moment(_) | Covariance => false,
        }
    }

    fn of(self, points: &[Point], limits: Limits, is_complex: bool) -> Rough {
        let sum = |term: &dyn Fn(&Point) -> Rough| {
            Rough::sum(
                &Vec::from_iter(points.iter().map(|point| point.weight * term(point))),
                limits,
            )
        };
        let one = Rough::new(1.0, limits);
        let (w, x, y) = (sum(&|_| one), sum(&|point| point.x), sum(&|point| point.y));
        let xx = sum(&|point| point.x * point.x);
        let xy = sum(&|point| point.x * point.y);
        let yy = sum(&|point| point.y * point.y);
        let centred = |product: Rough, a: Rough, b: Rough| product / w - (a / w) * (b / w);
        let variance = |ddof: i64| {
            let plain =
                if is_complex { centred(xx, x, x) + centred(yy, y, y) } else { centred(xx, x, x) };
            plain * (w / (w - Rough::new(ddof as f64, limits)))
        };
        let delta = w * xx - x * x;
        match self {
            Self::Mean => x / w,
            Self::Variance { ddof } => variance(ddof),
            Self::Deviation { ddof } => {
                let has_true_weights = points.iter().all(|point| point.weight.value > 0.0);
                if has_true_weights && w.value > ddof as f64 {
                    variance(ddof).sqrt_of_nonnegative()
                } else {
                    variance(ddof).sqrt()
                }
            }
            Self::Moment(n) => sum(&|point| (0..n).fold(one, |power, _| power * point.x)) / w,
            Self::Covariance => centred(xy, x, y),
            // The sign of the sum of weights cancels in the root, and not above it.
            Self::Correlation => {
                w * centred(xy, x, y) / (w * centred(xx, x, x) * (w * centred(yy, y, y))).sqrt()
            }
            Self::Intercept => (xx * y - x * xy) / delta,
            Self::Slope => (w * xy - x * y) / delta,
            Self::InterceptError => (xx / delta).sqrt(),
            Self::SlopeError => (w / delta).sqrt(),
        }
    }
}

/// The value in `dtype` and its slack, unless rounding leaves less than a digit of it.
fn if_certain(number: Rough, dtype: Dtype) -> Option<(Value, Value)> {
    let slack = 4.0 * number.error;
    let value = cast(&Value::Float(number.value), dtype)?;
    (slack <= 0.1 * number.value.abs().max(1.0) && slack.is_finite())
        .then_some((value, Value::Float(slack)))
}

/// Those of the narrowest floats among the dtypes.
fn limits_of(dtypes: &[Dtype]) -> Limits {
    let all = dtypes.iter().chain([&Dtype::Float64]).filter_map(|dtype| float_limits(*dtype));
    all.max_by(|a, b| a.0.total_cmp(&b.0)).expect("doubles have limits")
}

fn count_present(array: &Column) -> Expected<usize> {
    Ok(super::lists::flatten(array, None)?.value.items().len())
}

fn count_lists(array: &Column) -> usize {
    fn count(value: &Value) -> usize {
        match value {
            Value::List(items) => 1 + items.iter().map(count).sum::<usize>(),
            _ => 0,
        }
    }
    array.rows.iter().map(count).sum()
}

/// For each level of lists, whether it is regular and of size 1, and so could be stretched.
fn stretchable_levels(array: &Column) -> Vec<bool> {
    let levels = std::iter::successors(Some(array.element.clone()), item);
    levels.map(|level| matches!(super::required(&level).kind, TypeKind::Regular(_, 1))).collect()
}

/// The arrays broadcast together, with a tuple for each leaf at which none is missing.
fn side_by_side(arrays: &[Column]) -> Expected<Column> {
    let tuples = |inputs: &[Column], _| {
        let is_leaf = |input: &Column| item(&input.element).is_none() && !input.element.is_option();
        inputs.iter().all(is_leaf).then(|| Ok(Column::record(None, inputs, inputs[0].rows.len())))
    };
    broadcast(arrays, Rules::default(), &tuples)
}

/// An array of unknown type counts as one of no floats.
fn with_known_leaves(array: Column) -> Column {
    let element = map_type(array.element, &mut |node| match node.kind {
        TypeKind::Unknown => Dtype::Float64.into(),
        _ => node,
    });
    Column::new(element, array.rows)
}

fn values_and_slacks(
    statistic: Statistic,
    sample: Sample<'_>,
    how: Reduction,
) -> Expected<[Column; 2]> {
    let arrays =
        Vec::from_iter([Some(sample.x), sample.y, sample.weight].into_iter().flatten().cloned());
    let dtypes = arrays.iter().map(leaf_dtype).collect::<Expected<Vec<_>>>()?;
    let is_complex = dtypes[0].is_complex();
    let takes_complex = matches!(
        statistic,
        Statistic::Variance { .. } | Statistic::Deviation { .. } | Statistic::Mean
    );
    open_if(dtypes.iter().any(|dtype| dtype.is_temporal()) || is_complex && !takes_complex)?;
    open_if(dtypes[1..].iter().any(|dtype| dtype.is_complex()))?;
    // An axis of weights that are deeper than the values could be counted in either.
    open_if(arrays.iter().any(|array| list_depth(&array.element) > list_depth(&sample.x.element)))?;
    let arrays = Vec::from_iter(arrays.into_iter().map(with_known_leaves));
    let tuples = side_by_side(&arrays)?;
    if let Some(y) = sample.y {
        // The documented formulas do not say whether a value counts if its partner is missing.
        let pairs = side_by_side(&arrays[..2])?;
        let count = count_present(&pairs)? / 2;
        open_if(count != count_present(sample.x)? || count != count_present(y)?)?;
        // The same goes for a list without values, which adds to the shape of a sum.
        open_if([sample.x, y].iter().any(|array| count_lists(array) > count_lists(&pairs)))?;
        // Nor whether one of the two is stretched to fit the other.
        open_if(stretchable_levels(sample.x) != stretchable_levels(y))?;
    }
    let limits = limits_of(&dtypes);
    let is_long = dtypes.iter().any(|dtype| dtype.component() == Dtype::Float128);
    let result = if is_long { Dtype::Float128 } else { Dtype::Float64 };
    by_groups(&tuples, how, result, &|group| {
        let point = |(_, tuple): &(usize, &Value)| {
            let numbers = tuple.items().iter().map(parts).collect::<Option<Vec<_>>>()?;
            let y = if sample.y.is_some() { numbers[1].0 } else { numbers[0].1 };
            let weight = sample.weight.map_or(1.0, |_| numbers[numbers.len() - 1].0);
            let [x, y, weight] = [numbers[0].0, y, weight].map(|number| Rough::new(number, limits));
            Some(Point { x, y, weight })
        };
        let points = group.iter().map(point).collect::<Option<Vec<_>>>()?;
        let has_nan = points.iter().any(|point| point.x.value.is_nan());
        if has_nan && statistic == Statistic::Moment(0) {
            // NaN to the power of 0 is 1, and NaN times 0 is not 0.
            return None;
        }
        let has_nan_weight = points.iter().any(|point| point.weight.value.is_nan());
        if points.is_empty() || has_nan || has_nan_weight {
            let nan = cast(&Value::Float(f64::NAN), result).filter(|_| !is_complex)?;
            return Some((nan, Value::None));
        }
        let is_exact = sample.weight.is_none() && limits.0 == f64::EPSILON;
        if is_exact && statistic.divides_by_zero(points.len()) {
            let infinities = [f64::INFINITY, f64::NEG_INFINITY].map(Value::Float);
            let others = infinities.iter().map(|infinity| cast(infinity, result));
            return Some((
                cast(&Value::Float(f64::NAN), result)?,
                Value::Tuple(others.collect::<Option<_>>()?),
            ));
        }
        if is_complex && statistic == Statistic::Mean {
            let swapped = points.iter().map(|point| Point { x: point.y, ..*point });
            let [real, imaginary] = [&points, &Vec::from_iter(swapped)]
                .map(|points| statistic.of(points, limits, false));
            let (_, slack) = if_certain(real + imaginary, result).filter(|_| !is_long)?;
            return Some((Value::Complex(real.value, imaginary.value), slack));
        }
        if_certain(statistic.of(&points, limits, is_complex), result)
    })
}

fn answer_of([values, slacks]: [Column; 2]) -> Answer {
    Answer::from(values).within(slacks).strict(Strictness::Values)
}

pub(crate) fn statistic(statistic: Statistic, sample: Sample<'_>, how: Reduction) -> Expected {
    values_and_slacks(statistic, sample, how).map(answer_of)
}

/// A record of the four numbers, or for each row a record of what is left of it.
pub(crate) fn linear_fit(sample: Sample<'_>, how: Reduction) -> Expected {
    const NAMES: [&str; 4] = ["intercept", "slope", "intercept_error", "slope_error"];
    let statistics =
        [Statistic::Intercept, Statistic::Slope, Statistic::InterceptError, Statistic::SlopeError];
    let fields = statistics.iter().map(|statistic| values_and_slacks(*statistic, sample, how));
    let fields = fields.collect::<Expected<Vec<_>>>()?;
    // What stands for the fit of no points at all, if that is masked, is not documented.
    open_if(fields[0][0].rows[0] == Value::None)?;
    let zip = |part: usize| {
        let names = Some(NAMES.map(str::to_owned).into());
        let columns = Vec::from_iter(fields.iter().map(|field| field[part].clone()));
        match columns.iter().map(Column::items).collect::<Expected<Vec<_>>>() {
            Ok(rows) => {
                Column::record(names, &rows, rows[0].rows.len()).nest(&columns[0].lengths(), None)
            }
            Err(_) => Column::record(names, &columns, 1),
        }
    };
    Ok(answer_of([zip(0), zip(1)]))
}

/// It is defined only along the innermost axis.
pub(crate) fn softmax(array: &Column, axis: i64, masks_empty: bool) -> Expected {
    let dtype = leaf_dtype(array)?;
    open_if(dtype.is_complex() || dtype.is_temporal())?;
    let is_innermost = from_outside(array, axis)? == from_outside(array, -1)?;
    refuse_if(!is_innermost, "it is defined only along the innermost axis")?;
    // The exponential of a narrow integer is a narrow float.
    let exponential = match dtype.size() {
        _ if dtype.is_float() => dtype,
        1 => Dtype::Float16,
        2 => Dtype::Float32,
        _ => Dtype::Float64,
    };
    let limits = limits_of(&[exponential]);
    let result = if dtype == Dtype::Float128 { dtype } else { Dtype::Float64 };
    let shares = |list: &Value, is_slack: bool| {
        let exp = |value| Some(Rough::new(parts(value)?.0, limits).exp());
        let terms = Vec::from_iter(list.items().iter().filter_map(exp));
        if masks_empty && terms.is_empty() {
            // Masking the sum of an empty list may hide the list itself.
            return match list.items() {
                [] if is_slack => Value::Tuple(vec![Value::None]),
                [] => list.clone(),
                _ => ANYTHING,
            };
        }
        let sum = Rough::sum(&terms, limits);
        let quotient = |term: Rough| {
            if sum.value.is_nan() {
                return Some((cast(&Value::Float(f64::NAN), result)?, Value::None));
            }
            if_certain(term / sum, result)
        };
        let share = |value| match exp(value).map(quotient) {
            None => Value::None,
            Some(None) => ANYTHING,
            Some(Some((value, slack))) => {
                if is_slack {
                    slack
                } else {
                    value
                }
            }
        };
        Value::List(list.items().iter().map(share).collect())
    };
    let part = |is_slack| {
        at_axis(array, -1, &|lists| Ok(lists.map(result, |list| shares(list, is_slack))))
    };
    Ok(answer_of([part(false)?, part(true)?]))
}
