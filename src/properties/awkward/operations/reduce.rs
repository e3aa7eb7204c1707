//! `awkward_reduce`.

use super::prelude::*;
use crate::model::awkward::reduce::{Reducer, Reduction};

family!(Reduce, "awkward_reduce", "The reducers on every axis, against the model", [], OPERATIONS);

pub(super) const PLAIN: &[Parameter] = &[AXIS_OR_NONE, flag("keepdims"), flag("mask_identity")];
pub(super) const WITH_INITIAL: &[Parameter] = &[
    AXIS_OR_NONE,
    flag("keepdims"),
    flag("mask_identity"),
    code("initial", &["0", "1", "100"]).seldom(),
];

fn reduce(call: &Inputs<'_>, reducer: Reducer) -> Option<Answer> {
    let is_extreme =
        matches!(reducer, Reducer::Min | Reducer::Max | Reducer::ArgMin | Reducer::ArgMax);
    let how = Reduction {
        axis: call.axis_or_none(None),
        keepdims: call.flag("keepdims", false),
        mask_identity: call.flag("mask_identity", is_extreme),
    };
    model::reduce::reduce(call.a(), reducer, how).filter(|_| call.given("initial").is_none())
}

macro_rules! reducer {
    ($name:literal, $reducer:ident) => {
        call!($name).on(draw::numbers).with(PLAIN).model(|call| reduce(call, Reducer::$reducer))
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
];
