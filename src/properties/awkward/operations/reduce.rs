//! `awkward_reduce`.

use super::prelude::*;
use crate::model::awkward::reduce::{Reducer, Reduction, agreeing_pair, careful_sum_slack};

family!(Reduce, "awkward_reduce", "The reducers on every axis, against the model", [], OPERATIONS);

pub(super) const PLAIN: &[Parameter] = &[AXIS_OR_NONE, flag("keepdims"), flag("mask_identity")];
pub(super) const WITH_INITIAL: &[Parameter] = &[
    AXIS_OR_NONE,
    flag("keepdims"),
    flag("mask_identity"),
    code("initial", &["0", "1", "100"]).seldom(),
];

pub(super) fn reduction(call: &Inputs<'_>, masks_by_default: bool) -> Reduction {
    Reduction {
        axis: call.axis_or_none(None),
        keepdims: call.flag("keepdims", false),
        mask_identity: call.flag("mask_identity", masks_by_default),
    }
}

pub(super) fn reduce(call: &Inputs<'_>, array: &Column, reducer: Reducer) -> Expected {
    let is_extreme =
        matches!(reducer, Reducer::Min | Reducer::Max | Reducer::ArgMin | Reducer::ArgMax);
    let initial = call.code("initial").and_then(|initial| initial.parse().ok());
    model::reduce::reduce(array, reducer, reduction(call, is_extreme), initial)
}

pub(super) fn axes(call: &Inputs<'_>, names: Names) -> Option<Names> {
    let strategy = match (call.axis_or_none(None), call.flag("keepdims", false)) {
        // The guide says both "keep all" and "remove all" of this.
        (None, true) => return None,
        (None, false) => Strategy::RemoveAll,
        (_, true) => Strategy::KeepAll,
        (_, false) => Strategy::RemoveOne(call.position(&names, 0)?),
    };
    Some(strategy.apply(names))
}

macro_rules! reducer {
    ($name:literal, $reducer:ident) => {
        call!($name)
            .on(draw::numbers)
            .with(PLAIN)
            .axes(axes)
            .model(|call| reduce(call, call.a(), Reducer::$reducer))
    };
}

/// Where the model leaves a choice, as for NaN or the order of a sum, each axis must make the same.
macro_rules! over_one_list {
    ($name:literal) => {
        operation(
            concat!($name, " over one list"),
            concat!("[", $name, "(a[:1], axis=None$..), ", $name, "(a, axis=1$..)[0]]"),
        )
        .on(one_list)
        .requires(|arrays| !arrays[0].is_empty())
        .with(&[flag("mask_identity")])
        .bare()
        .needs_data()
        .rounds()
        .model(|call| one_list_agrees(call, false))
    };
}

macro_rules! pointing_at {
    ($name:literal, $extreme:literal) => {
        operation(
            concat!($name, " as an index"),
            concat!("[a[0, ", $name, "(a, axis=1)[0]], ", $extreme, "(a, axis=1)[0]]"),
        )
        .on(one_list)
        .requires(|arrays| {
            !arrays[0].is_empty()
                && arrays[0]
                    .value(0)
                    .items()
                    .iter()
                    .any(|item| *item != Value::None && !item.is_nan())
        })
        .bare()
        .needs_data()
        .model(|call| {
            open_if(!is_one_list(call))?;
            Ok(agreeing_pair(concat!("does not point at ", $extreme), 0.0))
        })
    };
}

pub(super) const OPERATIONS: &[Operation] = &[
    reducer!("ak.all", All),
    reducer!("ak.any", Any),
    reducer!("ak.count", Count),
    reducer!("ak.count_nonzero", CountNonzero),
    reducer!("ak.sum", Sum).rounds(),
    reducer!("ak.prod", Prod).on(draw::real_numbers).rounds(),
    reducer!("ak.min", Min).with(WITH_INITIAL).rounds(),
    reducer!("ak.max", Max).with(WITH_INITIAL).rounds(),
    reducer!("ak.argmin", ArgMin),
    reducer!("ak.argmax", ArgMax),
    over_one_list!("ak.min"),
    over_one_list!("ak.max"),
    over_one_list!("ak.argmin"),
    over_one_list!("ak.argmax"),
    over_one_list!("ak.sum").on(long_list).model(|call| one_list_agrees(call, true)),
    pointing_at!("ak.argmin", "ak.min"),
    pointing_at!("ak.argmax", "ak.max"),
];

fn is_one_list(call: &Inputs<'_>) -> bool {
    let leaf = call.layouts[0].element_type().children().first().map(model::required);
    let is_real = |dtype: Dtype| !dtype.is_complex() && !dtype.is_temporal();
    leaf.is_some_and(|leaf| matches!(leaf.kind, TypeKind::Primitive(dtype) if is_real(dtype)))
        && model::list_depth(&call.a().element) == (2, 2)
        && !call.layouts[0].element_type().is_option()
}

fn one_list_agrees(call: &Inputs<'_>, is_sum: bool) -> Expected {
    open_if(!is_one_list(call))?;
    let slack = if is_sum { careful_sum_slack(call.a())? } else { 0.0 };
    Ok(agreeing_pair("axis=None and axis=1 disagree", slack))
}

/// Its first row is a list of numbers, which are floats half the time.
fn one_list(draw: &mut Draw<'_, '_>) {
    let is_float = draw.dials.chance(60);
    let dtype = if is_float {
        draw.dials.pick(&[Dtype::Float32, Dtype::Float64])
    } else {
        draw.index_dtype()
    };
    let (leaf, length) = (draw.maybe_optional(dtype), 1 + draw.dials.up_to(4));
    let items = draw.of_type(leaf.clone(), Some(length));
    let array = draw.holding(&Type::list(leaf), &[items.to_value()]);
    draw.arrays.push(array);
    draw.often_ordinary(50);
}

/// Rounding adds up only in a long list.
fn long_list(draw: &mut Draw<'_, '_>) {
    one_list(draw);
    if draw.dials.chance(8) {
        draw.tiling = Some(super::super::tiling::Tiling { length: 1 << 16, is_inner: true });
    }
}
