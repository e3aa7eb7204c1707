//! `awkward_ufunc`.

use super::prelude::*;
use crate::model::awkward::broadcast;

family!(
    Ufunc,
    "awkward_ufunc",
    "Operators and NumPy's functions, with broadcasting",
    [],
    OPERATIONS
);

pub(super) const OPERATIONS: &[Operation] = &[
    operation("Array.__array_ufunc__ as an operator", "a $operator b")
        .on(operands)
        .arrays(2, 2)
        .with(&[code(
            "operator",
            &["+", "-", "*", "==", "!=", "<", ">=", "&", "|", "^", "/", "//", "%"],
        )])
        .rounds()
        .model(|call| broadcast::operator(&call.arrays, call.placed("operator").as_str()?)),
    operation("Array.__array_ufunc__ of two arrays", "$function(a, b)")
        .on(operands)
        .arrays(2, 2)
        .with(&[code("function", &["np.maximum", "np.logical_and", "np.hypot", "np.divmod"])])
        .rounds(),
    operation("Array.__array_ufunc__ of one array", "$expression")
        .on(draw::real_numbers)
        .with(&[code(
            "expression",
            &[
                "a + 1",
                "2.5 * a",
                "a > 0",
                "abs(a)",
                "np.sqrt(a)",
                "np.isnan(a)",
                "np.logical_not(a)",
                "np.modf(a)",
                "a + np.ones(len(a))",
                "a + np.ones((1, 1))",
            ],
        )])
        .rounds(),
    operation("Array.__array_ufunc__ on strings", "$expression")
        .on(|draw| {
            draw.narrow(|options| options.allow_record(false).allow_union(false));
            draw::strings(draw);
            let leaf = model::records::innermost(&draw.arrays[0].element_type());
            let leaf = draw.maybe_optional(leaf);
            draw.push_partner(leaf);
        })
        .arrays(2, 2)
        .with(&[code("expression", &["a == b", "a != b", "a == 'a'", "a != a"])]),
    operation("Array.__array_function__", "$expression")
        .on(draw::real_numbers)
        .with(&[code(
            "expression",
            &[
                "np.sum(a)",
                "np.ravel(a)",
                "np.concatenate([a, a])",
                "np.zeros_like(a)",
                "np.argmax(a, axis=-1)",
                "np.copy(a)",
            ],
        )])
        .rounds(),
    call!("ak.isclose", "b").on(operands).arrays(2, 2).with(&[flag("equal_nan")]),
    call!("ak.real").on(draw::numbers),
    call!("ak.imag").on(draw::numbers),
    call!("ak.angle").on(draw::real_numbers).with(&[flag("deg")]).rounds(),
    call!("ak.round")
        .on(draw::real_numbers)
        .with(&[integer("decimals", 0, 2).sometimes()])
        .rounds(),
];

fn operands(draw: &mut Draw<'_, '_>) {
    draw.prefer_real_numbers();
    if draw.dials.chance(60) {
        draw.keep_dtypes(|dtype| dtype.integer_range().is_some());
    }
    draw::broadcastable(draw);
    draw.arrays.truncate(2);
}
