//! `awkward_build`.

use super::prelude::*;
use crate::model::awkward::trips::rebuilt;

family!(
    Build,
    "awkward_build",
    "`ak.from_iter` and `ArrayBuilder` give back the values put in",
    [],
    OPERATIONS
);

const INITIAL: Parameter = integer("initial", 1, 4).sometimes();
const RESIZE: Parameter = code("resize", &["1.5", "2"]).sometimes();

const OPERATIONS: &[Operation] = &[
    operation("ak.from_iter", "ak.from_iter($source$..)")
        .on(python_types)
        .carrying(false, true)
        .tiling(Tiles::Short)
        .with(&[
            code("source", &["a.tolist()", "a", "iter(a.tolist())"]),
            INITIAL,
            RESIZE,
            flag("allow_record").seldom(),
        ])
        .needs_data()
        .model(|call| rebuilt(call.a())),
    operation(
        "ArrayBuilder.append",
        "builder = ak.ArrayBuilder(**dict({}$..))\n\
         for row in $source:\n    builder.append(row)\n\
         builder.snapshot()",
    )
    .on(python_types)
    .tiling(Tiles::Short)
    .with(&[code("source", &["a.tolist()", "a"]), INITIAL, RESIZE])
    .needs_data()
    .model(|call| rebuilt(call.a())),
    operation(
        "ArrayBuilder.snapshot",
        concat!(
            include_str!("put.py"),
            "\nbuilder = ak.ArrayBuilder(**dict({}$..))\n\
             for row in a.tolist():\n    put(builder, row)\n    builder.snapshot()\n\
             builder.snapshot()"
        ),
    )
    .on(python_types)
    .tiling(Tiles::Short)
    .with(&[INITIAL, RESIZE])
    .needs_data()
    .model(|call| rebuilt(call.a())),
];

/// Python has no long double, and turns some times into integers.
fn python_types(draw: &mut Draw<'_, '_>) {
    let has_times = draw.dials.chance(10);
    draw.keep_dtypes(|dtype| {
        dtype.component() != Dtype::Float128 && (has_times || !dtype.is_temporal())
    });
    draw.narrow(|options| options.max_logical_size(150));
    draw::any(draw);
}
