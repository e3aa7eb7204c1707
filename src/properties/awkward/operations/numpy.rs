//! `awkward_numpy`. On rectangular data, NumPy's functions must give what they give for its own arrays.

use super::prelude::*;
use crate::model::awkward::{
    convert::{as_rectangle, row_of_shape},
    parts,
};

family!(
    Numpy,
    "awkward_numpy",
    "NumPy's functions and the methods of its ufuncs on rectangular arrays, against NumPy",
    [],
    OPERATIONS
);

const OVERLOADED: &[&str] = &[
    "np.sum(a, axis=-1)",
    "np.sum(a, 0, keepdims=True)",
    "np.prod(a, axis=0)",
    "np.all(a > 3, axis=-1)",
    "np.any(a > 3, 0)",
    "np.min(a, axis=0)",
    "np.max(a, -1)",
    "np.amin(a)",
    "np.amax(a, initial=7)",
    "np.argmin(a, axis=-1)",
    "np.argmax(a, 0)",
    "np.count_nonzero(a > 3, axis=0)",
    "np.mean(a, axis=-1)",
    "np.var(a, axis=0)",
    "np.std(a, -1)",
    "np.var(a, ddof=-1)",
    "np.ptp(a, axis=0)",
    "np.nansum(a, axis=0)",
    "np.nanprod(a, -1)",
    "np.nanmin(a, axis=-1)",
    "np.nanmax(a, 0)",
    "np.nanmean(a, axis=0)",
    "np.nanvar(a, axis=-1)",
    "np.nanstd(a, 0)",
    "np.nanargmin(a, axis=0)",
    "np.nanargmax(a, -1)",
    "np.sort(a, axis=0)",
    "np.sort(a)",
    "np.argsort(a, kind='stable')",
    "np.ravel(a)",
    "np.copy(a)",
    "np.round(a, 1)",
    "np.around(a)",
    "np.real(a)",
    "np.imag(a)",
    "np.angle(a, True)",
    "np.nan_to_num(a)",
    "np.zeros_like(a)",
    "np.ones_like(a, np.int8)",
    "np.full_like(a, 7)",
    "np.concatenate([a, b], axis=-1)",
    "np.concatenate((a, b))",
    "np.where(a > b, a, b)",
    "np.isclose(a, b, 0.5, 1)",
    "list(np.broadcast_arrays(a, b))",
    "np.zeros_like(a, dtype=bool)",
    "np.full_like(a, 7.5, dtype=np.float32)",
    "np.full_like(a, 7.5, np.int8)",
    "np.around(a, decimals=-1)",
    "np.argsort(a, axis=0, kind='stable')",
    "np.isclose(a, b, rtol=0, atol=3)",
    "np.isclose(a * np.nan, a * np.nan, equal_nan=True)",
    "np.array_equal(a, b)",
    "np.array_equal(a * np.nan, a * np.nan, equal_nan=True)",
    "np.nan_to_num(a * np.inf, nan=1, posinf=2, neginf=3)",
    "np.nan_to_num(a * np.nan, True, 4)",
];

/// Each has an overload of its own, which must hand on every keyword.
const REDUCERS: &[&str] = &[
    "sum",
    "nansum",
    "prod",
    "nanprod",
    "all",
    "any",
    "count_nonzero",
    "ptp",
    "mean",
    "nanmean",
    "argmin",
    "nanargmin",
    "argmax",
    "nanargmax",
];
const EXTREMES: &[&str] = &["min", "amin", "nanmin", "max", "amax", "nanmax"];
const SPREADS: &[&str] = &["var", "nanvar", "std", "nanstd"];
const NUMPY_AXIS: Parameter = code("axis", &["0", "-1"]).often();

/// These only move values, so NumPy can do them on objects, of which some are `None`.
const MOVING: &[&str] = &[
    "np.hstack((a, b))",
    "np.vstack([a, b])",
    "np.stack([a, b], axis=-1)",
    "np.flip(a)",
    "np.roll(a, 1)",
    "np.transpose(a)",
    "np.repeat(a, 2, axis=0)",
    "np.tile(a, 2)",
    "np.take(a, [0, -1], axis=-1)",
    "np.reshape(a, -1)",
    "np.append(a, b)",
    "np.array_split(a, 2)",
    "np.expand_dims(a, 1)",
    "np.delete(a, 0, 0)",
    "np.column_stack([a, b])",
];

const COMPUTING: &[&str] = &[
    "np.cumsum(a, axis=-1)",
    "np.median(a, axis=0)",
    "np.diff(a)",
    "np.clip(a, 2, 5)",
    "np.unique(a)",
    "np.inner(a, b)",
    "np.histogram(a, bins=3)",
    "np.average(a, weights=b)",
    "np.nonzero(a > 3)",
    "np.isin(a, b)",
    "np.percentile(a, 30)",
    "np.allclose(a, b)",
    "np.shape(a)",
    "np.unique(a, return_counts=True)",
    "np.asarray(a)",
    "np.array(a, np.float32)",
];

const UFUNC_METHODS: &[&str] = &[
    "np.add.reduce(a)",
    "np.maximum.reduce(a, axis=-1)",
    "np.add.accumulate(a)",
    "np.multiply.outer(a, b)",
    "np.add.reduceat(a, [0])",
    "np.add(a, b, out=np.zeros(np.shape(a)))",
    "np.matmul(a, np.transpose(b))",
    "np.add(a, b, where=True)",
    "np.add(a, b, order='F', subok=False)",
    "np.add(a, b, signature='dd->d')",
];

const fn like_numpy(name: &'static str, expressions: &'static [Parameter]) -> Operation {
    against_numpy(name, "$expression").with(expressions)
}

const fn reducing(name: &'static str, parameters: &'static [Parameter]) -> Operation {
    against_numpy(name, "np.$function(a$..)").with(parameters)
}

const fn against_numpy(name: &'static str, template: &'static str) -> Operation {
    operation(name, template)
        .reference(template)
        .on(|draw| rectangles(draw, false))
        .arrays(2, 2)
        .calling_others()
        .needs_data()
        .rounds()
        .tiling(Tiles::Never)
        .axes(|_, _| None)
        .model(|call| expect(call, false))
}

const OPERATIONS: &[Operation] = &[
    like_numpy("Array.__array_function__ with an overload", &[code("expression", OVERLOADED)]),
    like_numpy("Array.__array_function__ that computes", &[code("expression", COMPUTING)]),
    like_numpy("Array.__array_function__ that moves values", &[code("expression", MOVING)])
        .on(|draw| rectangles(draw, true))
        .model(|call| expect(call, true)),
    like_numpy(
        "Array.__array_ufunc__ by a method or keyword",
        &[code("expression", UFUNC_METHODS)],
    )
    .refusing(&["operand type(s) all returned NotImplemented"])
    .model(|call| Ok(expect(call, false)?.or_refusal_if(true))),
    reducing(
        "Array.__array_function__ that reduces",
        &[code("function", REDUCERS), NUMPY_AXIS, flag("keepdims").often()],
    ),
    reducing(
        "Array.__array_function__ for an extreme",
        &[
            code("function", EXTREMES),
            NUMPY_AXIS,
            flag("keepdims").often(),
            integer("initial", 0, 9).sometimes(),
        ],
    ),
    reducing(
        "Array.__array_function__ for a spread",
        &[
            code("function", SPREADS),
            NUMPY_AXIS,
            flag("keepdims").often(),
            integer("ddof", -2, -1).sometimes(),
        ],
    ),
];

/// Awkward may add up in another order, and give a list for a tuple or an integer for a whole float.
fn is_close(ours: &Value, theirs: &Value) -> bool {
    match (parts(ours), parts(theirs)) {
        (Some(a), Some(b)) => {
            (a.0 - b.0).hypot(a.1 - b.1) <= 1e-9 * (1.0 + a.0.abs()) || ours == theirs
        }
        _ if ours.items().is_empty() => ours == theirs,
        _ => {
            let (ours, theirs) = (ours.items(), theirs.items());
            ours.len() == theirs.len() && ours.iter().zip(theirs).all(|(a, b)| is_close(a, b))
        }
    }
}

fn expect(call: &Inputs<'_>, only_moves: bool) -> Expected {
    // Awkward documents its own answers for NaN, for no numbers, and for narrow ones.
    let is_modest = |value: &Value| parts(value).is_some_and(|(real, _)| real.abs() < 20.0);
    let mut shapes = Vec::new();
    for array in &call.arrays {
        let (shape, leaves) = as_rectangle(array).or_open()?;
        let is_wide = matches!(
            model::required(&leaves.element).kind,
            TypeKind::Primitive(Dtype::Int64 | Dtype::Float64)
        );
        let is_plain =
            !leaves.has_option() && leaves.rows.iter().all(is_modest) && leaves.rows.len() < 14;
        open_if(!is_wide || leaves.rows.is_empty() || !only_moves && !is_plain)?;
        shapes.push(shape);
    }
    // Lists of variable type broadcast to the left.
    open_if(shapes[0] != shapes[1])?;
    let value = call.reference_on_rectangles()?;
    let answer =
        Answer::plain(value.clone()).by_law("differs from NumPy", move |got| is_close(&value, got));
    Ok(answer.or_refusal_if(
        call.arrays.iter().any(|array| array.any_value(|value| *value == Value::None)),
    ))
}

/// Two arrays of one shape, whose lists may have a variable type.
fn rectangles(draw: &mut Draw<'_, '_>, may_be_missing: bool) {
    let shape: &[usize] =
        draw.dials.pick(&[&[3][..], &[2, 3], &[1], &[3, 1], &[2, 2], &[2, 1, 3], &[2, 3, 2], &[4]]);
    for _ in 0..2 {
        let dtype = draw.dials.pick(&[Dtype::Int64, Dtype::Float64]);
        let leaf = if may_be_missing { draw.maybe_optional(dtype) } else { dtype.into() };
        let element = row_of_shape(leaf, shape);
        draw.narrow(|options| options.allow_nan(false));
        let array = draw.of_type(element, Some(shape[0]));
        draw.arrays.push(array);
        if draw.dials.chance(40) {
            draw.retype_last(&mut |node| match node.kind {
                TypeKind::Regular(item, _) => Type::list(*item),
                _ => node,
            });
        }
    }
    draw.often_ordinary(100);
}
