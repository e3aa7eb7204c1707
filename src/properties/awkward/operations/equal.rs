//! `awkward_equal`.

use super::prelude::*;
use crate::model::awkward::equal::{Comparison, compare};

family!(
    Equal,
    "awkward_equal",
    "Equality is reflexive, symmetric, true on twins and false on near twins",
    [],
    OPERATIONS
);

macro_rules! comparison {
    ($name:literal) => {
        operation(
            $name,
            concat!(
                "equal = lambda x, y: bool(",
                $name,
                "(x, y$..))\n",
                "forward = equal(a, b)\n",
                "{'a_equals_b': forward, 'is_symmetric': forward == equal(b, a), 'a_equals_a': equal(a, a)}"
            ),
        )
        .arrays(2, 2)
        .making_claims()
        .needs_data()
        .shows_layout()
    };
}

const OPERATIONS: &[Operation] = &[
    comparison!("ak.array_equal")
        .on(|draw| pair(draw, true))
        .with(&[
            flag("equal_nan"),
            flag("dtype_exact"),
            flag("same_content_types"),
            flag("check_parameters"),
            flag("check_regular"),
        ])
        .model(|call| expect(call, None, call.flag("same_content_types", true))),
    comparison!("ak.almost_equal")
        .on(|draw| pair(draw, false))
        .with(&[
            code("rtol", &["0.0", "0.001", "0.5"]).sometimes(),
            code("atol", &["0.0", "0.5"]).sometimes(),
            flag("dtype_exact"),
            flag("check_parameters"),
            flag("check_regular"),
        ])
        .model(|call| {
            let number = |name, default| {
                call.given(name).map_or(Some(default), |code| code.as_str()?.parse().ok())
            };
            expect(call, Some((number("rtol", 1e-5)?, number("atol", 1e-8)?)), false)
        }),
];

fn expect(call: &Inputs<'_>, tolerance: Option<(f64, f64)>, asks_nodes: bool) -> Option<Answer> {
    let [a, b] = call.layouts else { return None };
    let are_alike = (!asks_nodes || a.form() == b.form()) && a.packed() == b.packed();
    let how = Comparison { tolerance, equal_nan: call.flag("equal_nan", false), are_alike };
    Some(compare(&call.arrays[0], &call.arrays[1], how))
}

fn pair(draw: &mut Draw<'_, '_>, is_exact: bool) {
    let relation = draw.dials.up_to(9);
    if relation < 7 && draw.dials.chance(60) {
        // Else most pairs would differ in their nodes, or hold a NaN, and compare no further.
        if is_exact {
            draw.set("same_content_types", false);
        }
        draw.narrow(|options| options.allow_nan(false));
    }
    let a = draw.layout();
    let b = match relation {
        0 => a.clone(),
        1..=3 => draw.twin(&a),
        4..=6 => draw.near_twin(&a).unwrap_or_else(|| a.clone()),
        7 => draw.of_type(a.element_type(), Some(a.len())),
        _ => retyped(&a, draw),
    };
    draw.arrays = vec![a, b];
}

/// The same array with one node of another type.
fn retyped(array: &Layout, draw: &mut Draw<'_, '_>) -> Layout {
    let mut changed = array.clone();
    let mut node = &mut changed;
    let mut goes_deeper = |node: &Layout| {
        let has_children = !node.is_leaf() && !node.children().is_empty();
        let percent = if matches!(node, Layout::Record(_)) { 25 } else { 80 };
        (has_children && draw.dials.chance(percent))
            .then(|| draw.dials.up_to(node.children().len() - 1))
    };
    while let Some(child) = goes_deeper(node) {
        node = &mut node.children_mut()[child];
    }
    match (draw.dials.up_to(3), &mut *node) {
        (0, Layout::Record(record)) => {
            let names = (0..record.contents.len()).map(|at| format!("other{at}"));
            record.fields = Some(names.collect());
        }
        (1, Layout::Record(record)) => {
            record.contents.pop();
            record.fields =
                record.fields.as_ref().map(|names| names[..record.contents.len()].into());
        }
        (2, Layout::Record(record)) => record.fields = None,
        _ => {
            let other = draw.element_type();
            *node = draw.of_type(other, Some(node.len()));
        }
    }
    if changed.validate().is_ok() { changed } else { array.clone() }
}
