//! `awkward_statistics`.

use super::{
    prelude::*,
    reduce::{PLAIN, WITH_INITIAL},
};

family!(
    Statistics,
    "awkward_statistics",
    "Means, moments, fits and the reducers that pass over NaN",
    [],
    OPERATIONS
);

const WEIGHT: Parameter = code("weight", &["b"]).sometimes();
const WEIGHTED: &[Parameter] = &[WEIGHT, AXIS_OR_NONE, flag("keepdims"), flag("mask_identity")];
const SPREAD: &[Parameter] = &[
    WEIGHT,
    integer("ddof", 0, 1).sometimes(),
    AXIS_OR_NONE,
    flag("keepdims"),
    flag("mask_identity"),
];

macro_rules! plain {
    ($name:literal) => {
        call!($name).on(draw::real_numbers).with(PLAIN).rounds()
    };
}

macro_rules! weighted {
    ($name:literal $(, $argument:literal)*) => {
        call!($name $(, $argument)*).on(with_weights).arrays(2, 2).with(WEIGHTED).rounds()
    };
}

pub(super) const OPERATIONS: &[Operation] = &[
    weighted!("ak.mean"),
    weighted!("ak.var").on(often_plain).with(SPREAD).model(variance),
    weighted!("ak.std").with(SPREAD),
    weighted!("ak.moment", "2"),
    weighted!("ak.covar", "b"),
    weighted!("ak.corr", "b"),
    weighted!("ak.linear_fit", "b"),
    weighted!("ak.nanmean"),
    weighted!("ak.nanvar").with(SPREAD),
    weighted!("ak.nanstd").with(SPREAD),
    plain!("ak.ptp").on(without_truth_values),
    plain!("ak.softmax").with(&[flag("mask_identity")]).model(|call| {
        // Masking the sum of an empty list hides the list itself, and the docs allow that.
        model::statistics::softmax(call.a()).filter(|_| !call.flag("mask_identity", false))
    }),
    plain!("ak.nansum"),
    plain!("ak.nanprod"),
    plain!("ak.nanmin").with(WITH_INITIAL),
    plain!("ak.nanmax").with(WITH_INITIAL),
    plain!("ak.nanargmin"),
    plain!("ak.nanargmax"),
];

/// The model covers the plain call on the innermost axis.
fn often_plain(draw: &mut Draw<'_, '_>) {
    with_weights(draw);
    if draw.dials.chance(60) {
        draw.set("axis", -1);
        for name in ["weight", "ddof", "keepdims", "mask_identity"] {
            draw.set(name, ());
        }
    }
}

fn variance(call: &Inputs<'_>) -> Option<Answer> {
    let last = model::list_depth(&call.a().element).1 as i64 - 1;
    let is_plain = call.axis_or_none(None).is_some_and(|axis| axis == -1 || axis == last)
        && call.given("weight").is_none()
        && call.count("ddof").unwrap_or(0) == 0
        && !call.flag("keepdims", false)
        && !call.flag("mask_identity", false);
    model::statistics::variance(call.a()).filter(|_| is_plain)
}

/// NumPy does not subtract them.
fn without_truth_values(draw: &mut Draw<'_, '_>) {
    draw.keep_dtypes(|dtype| dtype != Dtype::Bool);
    draw::real_numbers(draw);
}

fn with_weights(draw: &mut Draw<'_, '_>) {
    draw::real_numbers(draw);
    let dtype = if draw.dials.chance(50) { Dtype::Float64 } else { draw.index_dtype() };
    let (leaf, depth) =
        (draw.maybe_optional(dtype), model::list_depth(&draw.arrays[0].element_type()).0);
    let weights = draw.partner(depth, leaf, false);
    draw.arrays.push(weights);
}
