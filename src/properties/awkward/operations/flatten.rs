//! `awkward_flatten`.

use super::prelude::*;

family!(Flatten, "awkward_flatten", "Flattening on every axis, against the model", [], OPERATIONS);

pub(super) const OPERATIONS: &[Operation] = &[
    call!("ak.flatten")
        .on(draw::nested)
        .with(&[AXIS_OR_NONE])
        .model(|call| model::lists::flatten(call.a(), call.axis_or_none(Some(1)))),
    call!("ak.ravel").model(|call| model::lists::ravel(call.a())),
];
