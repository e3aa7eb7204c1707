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
        .with(&[code("source", &["a.tolist()", "a", "iter(a.tolist())"]), INITIAL, RESIZE])
        .needs_data()
        .model(|call| rebuilt(call.a())),
    operation(
        "ArrayBuilder.append",
        "builder = ak.ArrayBuilder(**dict({}$..))\n\
         for row in $source:\n    builder.append(row)\n\
         builder.snapshot()",
    )
    .on(python_types)
    .with(&[code("source", &["a.tolist()", "a"]), INITIAL, RESIZE])
    .needs_data()
    .model(|call| rebuilt(call.a())),
    operation(
        "ArrayBuilder.snapshot",
        "builder = ak.ArrayBuilder(**dict({}$..))
def put(x):
    if isinstance(x, list):
        with builder.list():
            for item in x:
                put(item)
    elif isinstance(x, dict):
        with builder.record():
            for name, item in x.items():
                builder.field(name)
                put(item)
    elif isinstance(x, tuple):
        with builder.tuple(len(x)):
            for position, item in enumerate(x):
                builder.index(position)
                put(item)
    else:
        builder.append(x)
for row in a.tolist():
    put(row)
    builder.snapshot()
builder.snapshot()",
    )
    .on(python_types)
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
    draw.narrow(|own| own.max_logical_size(150));
    draw::any(draw);
}
