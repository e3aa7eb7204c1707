//! `awkward_statistics`.

use super::{
    prelude::*,
    reduce::{PLAIN, WITH_INITIAL, axes, reduce, reduction},
};
use crate::model::awkward::{
    reduce::{Reducer, peak_to_peak},
    statistics::{self, Sample, Statistic},
};

family!(
    Statistics,
    "awkward_statistics",
    "Means, moments, fits and the reducers that pass over NaN, against their definitions",
    [],
    OPERATIONS
);

macro_rules! weighted_and {
    ($($more:expr),*) => {
        &[code("weight", &["b", "c"]).sometimes(), AXIS_OR_NONE, flag("keepdims"), flag("mask_identity"), $($more),*]
    };
}

const SPREAD: &[Parameter] = weighted_and![integer("ddof", 0, 2).sometimes()];

macro_rules! plain {
    ($name:literal) => {
        call!($name).on(draw::real_numbers).with(PLAIN).axes(axes).rounds()
    };
}

macro_rules! without_nan {
    ($name:literal, $reducer:ident) => {
        plain!($name).model(|call| reduce(call, &nan_as_missing(call.a())?, Reducer::$reducer))
    };
}

macro_rules! weighted {
    ($name:literal $(, $argument:literal)*) => {
        call!($name $(, $argument)*).on(with_weights).arrays(2, 3).with(weighted_and![]).axes(axes).rounds()
    };
}

pub(super) const OPERATIONS: &[Operation] = &[
    weighted!("ak.mean").model(|call| of_one(call, Statistic::Mean)),
    weighted!("ak.var")
        .with(SPREAD)
        .model(|call| of_one(call, Statistic::Variance { ddof: ddof(call) })),
    weighted!("ak.std")
        .with(SPREAD)
        .model(|call| of_one(call, Statistic::Deviation { ddof: ddof(call) })),
    weighted!("ak.moment", "$n").with(weighted_and![code("n", &["2", "0", "1", "3"])]).model(
        |call| of_one(call, Statistic::Moment(call.placed_text("n").parse().map_err(|_| Open)?)),
    ),
    weighted!("ak.covar", "b").on(with_ordinates).model(|call| of_two(call, Statistic::Covariance)),
    weighted!("ak.corr", "b").on(with_ordinates).model(|call| of_two(call, Statistic::Correlation)),
    weighted!("ak.linear_fit", "b")
        .on(with_ordinates)
        .axes(|_, _| None)
        .model(|call| statistics::linear_fit(points(call), reduction(call, false))),
    weighted!("ak.nanmean").model(|call| passing_over_nan(call, Statistic::Mean)),
    weighted!("ak.nanvar")
        .with(SPREAD)
        .model(|call| passing_over_nan(call, Statistic::Variance { ddof: ddof(call) })),
    weighted!("ak.nanstd")
        .with(SPREAD)
        .model(|call| passing_over_nan(call, Statistic::Deviation { ddof: ddof(call) })),
    plain!("ak.ptp")
        .on(without_truth_values)
        .model(|call| peak_to_peak(call.a(), reduction(call, true))),
    plain!("ak.softmax")
        .on(|draw| {
            draw::real_numbers(draw);
            draw.often_ordinary(70);
        })
        .with(&[AXIS.seldom(), flag("keepdims").seldom(), flag("mask_identity")])
        .axes(|_, names| Some(names))
        .model(|call| {
            statistics::softmax(call.a(), call.axis(-1), call.flag("mask_identity", false))
        }),
    without_nan!("ak.nansum", Sum),
    without_nan!("ak.nanprod", Prod),
    without_nan!("ak.nanmin", Min).with(WITH_INITIAL),
    without_nan!("ak.nanmax", Max).with(WITH_INITIAL),
    without_nan!("ak.nanargmin", ArgMin),
    without_nan!("ak.nanargmax", ArgMax),
];

fn ddof(call: &Inputs<'_>) -> i64 {
    call.count("ddof").unwrap_or(0) as i64
}

fn weight<'a>(call: &'a Inputs<'_>) -> Option<&'a Column> {
    call.code("weight").map(|name| &call.arrays[if name == "b" { 1 } else { 2 }])
}

fn points<'a>(call: &'a Inputs<'_>) -> Sample<'a> {
    Sample { x: call.a(), y: Some(&call.arrays[1]), weight: weight(call) }
}

fn of_one(call: &Inputs<'_>, statistic: Statistic) -> Expected {
    statistics::statistic(statistic, Sample { y: None, ..points(call) }, reduction(call, false))
}

fn of_two(call: &Inputs<'_>, statistic: Statistic) -> Expected {
    statistics::statistic(statistic, points(call), reduction(call, false))
}

fn nan_as_missing(array: &Column) -> Expected<Column> {
    let answer = model::missing::nan_to_none(array)?;
    Ok(Column::new(answer.of_type, [answer.value]))
}

fn passing_over_nan(call: &Inputs<'_>, statistic: Statistic) -> Expected {
    // Whether a weight that is NaN counts as missing is not documented.
    open_if(weight(call).is_some_and(|weight| weight.any_value(Value::is_nan)))?;
    let sample = Sample { x: &nan_as_missing(call.a())?, y: None, weight: weight(call) };
    statistics::statistic(statistic, sample, reduction(call, true))
}

/// NumPy does not subtract them.
fn without_truth_values(draw: &mut Draw<'_, '_>) {
    draw.keep_dtypes(|dtype| dtype != Dtype::Bool);
    draw::real_numbers(draw);
}

/// Mostly as deep as the first array. Now and then it has one number for each list.
fn push_numbers(draw: &mut Draw<'_, '_>) {
    let dtype = if draw.dials.chance(50) { Dtype::Float64 } else { draw.index_dtype() };
    let (leaf, depth) =
        (draw.maybe_optional(dtype), model::list_depth(&draw.arrays[0].element_type()).0);
    let depth = depth.saturating_sub(draw.dials.chance(10).into());
    let numbers = draw.partner(depth, leaf, false);
    draw.arrays.push(numbers);
}

fn with_weights(draw: &mut Draw<'_, '_>) {
    draw::real_numbers(draw);
    push_numbers(draw);
    let weight = draw.dials.chance(40).then_some("b");
    draw.set("weight", weight);
    draw.often_ordinary(85);
}

fn with_ordinates(draw: &mut Draw<'_, '_>) {
    draw.narrow(|options| options.min_length(4));
    if draw.dials.chance(60) {
        draw.keep_dtypes(|dtype| !dtype.is_complex() && dtype != Dtype::Float16);
    }
    draw::real_numbers(draw);
    if draw.dials.chance(93) {
        draw.push_same_shape(Dtype::Float64)
    } else {
        push_numbers(draw)
    }
    let weight = draw.dials.chance(40).then_some("c");
    if weight.is_some() {
        push_numbers(draw);
    }
    draw.set("weight", weight);
    // A fit needs several points, and most lists are short.
    if draw.dials.chance(30) {
        draw.set("axis", "None");
    }
    draw.often_ordinary(90);
}
