//! `awkward_equal`.

use super::prelude::*;
use crate::model::awkward::equal::{Comparison, compare, has_twofold_value};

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
                "b = $second\n",
                "forward = equal(a, b)\n",
                "{'a_equals_b': forward, 'is_symmetric': forward == equal(b, a), 'a_equals_a': equal(a, a)}"
            ),
        )
        .arrays(2, 2)
        .bare()
        .making_claims()
        .needs_data()
        .shows_layout()
    };
}

const SECOND: Parameter =
    code("second", &["b", "ak.with_named_axis(b, {'x': 0}); a = ak.with_named_axis(a, {'y': 0})"])
        .seldom();

const OPERATIONS: &[Operation] = &[
    comparison!("ak.array_equal")
        .on(|draw| pair(draw, true))
        .with(&[
            flag("equal_nan"),
            flag("dtype_exact"),
            flag("same_content_types"),
            flag("check_parameters"),
            flag("check_regular"),
            flag("check_named_axis").seldom(),
            SECOND,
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
            flag("check_named_axis").seldom(),
            SECOND,
        ])
        .model(|call| {
            let number = |name, default| {
                call.given(name).map_or(Some(default), |code| code.as_str()?.parse().ok())
            };
            expect(
                call,
                Some((number("rtol", 1e-5).or_open()?, number("atol", 1e-8).or_open()?)),
                false,
            )
        }),
];

fn expect(call: &Inputs<'_>, tolerance: Option<(f64, f64)>, asks_nodes: bool) -> Expected {
    let [a, b] = call.layouts else { return Err(Open) };
    let is_twofold = |array: &Column| has_twofold_value(&array.element, &array.rows[0]);
    let is_in_same_branch = !call.arrays.iter().any(is_twofold) || a.packed() == b.packed();
    let how = Comparison {
        tolerance,
        equal_nan: call.flag("equal_nan", false),
        dtype_exact: call.flag("dtype_exact", true),
        check_regular: call.flag("check_regular", true),
        check_parameters: call.flag("check_parameters", true),
        are_nodes_alike: (!asks_nodes || a.form() == b.form() && call.invocation.tiling.is_none())
            && is_in_same_branch,
        differ_otherwise: call.placed("second") != "b" && call.flag("check_named_axis", true),
    };
    Ok(compare(&call.arrays[0], &call.arrays[1], how))
}

fn pair(draw: &mut Draw<'_, '_>, is_exact: bool) {
    let relation = draw.dials.up_to(14);
    if !(7..10).contains(&relation) && draw.dials.chance(60) {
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
        8 | 9 => retyped(&a, draw),
        10 | 11 => draw.with_leaves(&a, &nudged),
        _ => {
            let edit = draw.dials.pick(&[
                reversed_branches as fn(Type) -> Type,
                wider,
                variable,
                annotated,
            ]);
            let element = model::map_type(a.element_type(), &mut { edit });
            Layout::from_values(&element, &a.values()).map_or(a.clone(), |same| draw.twin(&same))
        }
    };
    draw.arrays = vec![a, b];
}

/// Some floats are a little larger, by amounts around the tolerances that are drawn.
fn nudged(leaves: &Column, choices: &mut crate::generate::Choices<'_>) -> Column {
    let TypeKind::Primitive(dtype) = leaves.element.kind else { return leaves.clone() };
    let (factor, step) = choices.pick(&[
        (1.000_004, 0.0),
        (1.000_03, 0.0),
        (1.0005, 0.0),
        (1.7, 0.0),
        (0.6, 0.0),
        (1.0, 0.25),
    ]);
    leaves.map(leaves.element.clone(), |leaf| match leaf {
        Value::Float(number) => {
            model::cast(&Value::Float(number * factor + step), dtype).unwrap_or(leaf.clone())
        }
        _ => leaf.clone(),
    })
}

fn reversed_branches(mut node: Type) -> Type {
    if let TypeKind::Union(branches) = &mut node.kind {
        branches.reverse();
    }
    node
}

fn wider(mut node: Type) -> Type {
    match &mut node.kind {
        TypeKind::Primitive(dtype @ (Dtype::Int8 | Dtype::Int16 | Dtype::Int32)) => {
            *dtype = Dtype::Int64
        }
        TypeKind::Primitive(dtype @ (Dtype::Float16 | Dtype::Float32)) => *dtype = Dtype::Float64,
        _ => {}
    }
    node
}

fn variable(node: Type) -> Type {
    match node.kind {
        TypeKind::Regular(item, _) if node.parameters.is_empty() => Type::list(*item),
        _ => node,
    }
}

fn annotated(node: Type) -> Type {
    match node.kind {
        TypeKind::Record(..) => {
            node.clone().with_parameters(node.parameters.with("__record__", "Other"))
        }
        _ => node,
    }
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
