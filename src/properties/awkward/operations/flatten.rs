//! `awkward_flatten`.

use super::prelude::*;

family!(Flatten, "awkward_flatten", "Flattening on every axis, against the model", [], OPERATIONS);

pub(super) const OPERATIONS: &[Operation] = &[
    call!("ak.flatten")
        .on(draw::nested)
        .with(&[AXIS_OR_NONE])
        .model(|call| model::lists::flatten(call.a(), call.axis_or_none(Some(1))))
        .axes(axes),
    call!("ak.ravel")
        .axes(|_, names| Some(Strategy::RemoveAll.apply(names)))
        .model(|call| model::lists::ravel(call.a())),
];

fn axes(call: &Inputs<'_>, names: Names) -> Option<Names> {
    let strategy = match call.axis_or_none(Some(1)).map(|_| call.position(&names, 1)) {
        None => Strategy::RemoveAll,
        Some(Some(0)) => Strategy::KeepAll,
        Some(axis) => Strategy::RemoveOne(axis?),
    };
    Some(strategy.apply(names))
}
