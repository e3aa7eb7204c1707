//! `awkward_sort`.

use super::prelude::*;
use crate::model::awkward::sort::{self, Sorting};

family!(
    Sort,
    "awkward_sort",
    "Sorting numbers, times and strings on every axis, against the model",
    [],
    OPERATIONS
);

const PARAMETERS: &[Parameter] = &[AXIS, flag("ascending"), flag("stable").sometimes()];

pub(super) const OPERATIONS: &[Operation] = &[
    call!("ak.sort").on(sortable).with(PARAMETERS).model(|call| expect(call, false)),
    call!("ak.argsort").on(sortable).with(PARAMETERS).model(|call| expect(call, true)),
];

fn expect(call: &Inputs<'_>, gives_positions: bool) -> Expected {
    let (ascending, stable) = (call.flag("ascending", true), call.flag("stable", true));
    sort::sort(call.a(), Sorting { axis: call.axis(-1), ascending, stable, gives_positions })
}

fn sortable(draw: &mut Draw<'_, '_>) {
    if draw.dials.chance(3) {
        let record = Type::from(TypeKind::Record(
            Some(["x", "y"].map(str::to_owned).into()),
            vec![Dtype::Int64.into(); 2],
        ));
        return draw
            .push_reshaped(|_, dials| if dials.chance(50) { Type::list(record) } else { record });
    }
    draw.prefer_numbers();
    if !draw.dials.chance(10) {
        draw.keep_dtypes(|dtype| !dtype.is_complex());
    }
    if draw.dials.chance(20) {
        draw::strings(draw);
        return draw.set("axis", -1);
    }
    let allows_nan = draw.dials.chance(30);
    draw.narrow(|options| options.allow_nan(allows_nan));
    draw::nested(draw);
    draw.often_ordinary(20);
}
