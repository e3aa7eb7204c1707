//! `awkward_combine`.

use super::prelude::*;
use crate::{
    model::awkward::{
        broadcast::{self, Rules},
        combine,
        convert::unchanged,
    },
    properties::awkward::constants,
};

family!(
    Combine,
    "awkward_combine",
    "Concatenation, broadcasting and combinatorics, against the model",
    [],
    OPERATIONS
);

pub(super) const CATEGORICAL: &[&str] =
    &["merging categorical arrays is currently not implemented"];
const PRODUCT: &[Parameter] = &[
    code("arrays", &["[$*]", "dict(zip('xyz', [$*]))"]),
    AXIS,
    code("nested", &["False", "True", "None", "[0]", "[1]", "['x']", "['y']"]).sometimes(),
    code("with_name", &["'Pair'"]).seldom(),
    PARAMETERS,
];
const COMBINATIONS: &[Parameter] = &[
    integer("n", 1, 3),
    flag("replacement"),
    AXIS,
    code("with_name", &["'Pair'"]).seldom(),
    code("fields", &["['x']", "['x', 'y']", "['x', 'y', 'z']"]).seldom(),
    PARAMETERS,
];
pub(super) const PARAMETERS: Parameter =
    code("parameters", &["{'note': 1, '__record__': 'Other'}"]).seldom();
const PARAMETERS_RULE: Parameter =
    code("broadcast_parameters_rule", &["'intersect'", "'all_or_nothing'", "'none'"]).seldom();

pub(super) const OPERATIONS: &[Operation] = &[
    operation("ak.concatenate", "ak.concatenate([$*]$..)")
        .on(|draw| side_by_side(draw, true))
        .arrays(1, 3)
        .with(&[AXIS, flag("mergebool")])
        .refusing(CATEGORICAL)
        .model(|call| {
            combine::concatenate(&call.arrays, call.axis(0), call.flag("mergebool", true))
        }),
    operation("ak.concatenate with a constant", "ak.concatenate($arrays$..)")
        .on(|draw| {
            draw.prefer_numbers();
            draw::lists(draw);
            if draw.dials.chance(60) {
                draw.set("axis", 1);
            }
        })
        .with(&[code("arrays", &["[a, 1]", "[1.5, a]", "[a, a]", "a"]), AXIS])
        .axes(|_, _| None)
        .refusing(CATEGORICAL)
        .model(concatenate_with_a_constant),
    operation("ak.where", "ak.where(a, b, c$..)")
        .on(with_alternatives)
        .arrays(3, 3)
        .with(&[flag("mergebool")])
        .model(|call| broadcast::choose(&call.arrays, call.flag("mergebool", true))),
    operation("ak.where with a constant", "ak.where(a, $alternatives$..)")
        .on(|draw| {
            draw.prefer_real_numbers();
            draw.prefer_no_options();
            with_alternatives(draw);
            draw.arrays.pop();
        })
        .arrays(2, 2)
        .with(&[code("alternatives", &[
            "b, 0", "1.5, b", "b, 'x'", "b, 'xy'", "True, b", "b, None", "np.int8(3), b", "b, np.float32(2.5)", "b, np.array(4)",
            "np.datetime64(60, 's'), b", "b, datetime.timedelta(seconds=3)", "b'x', b", "0, 1.5", "b, -1", "False, b",
        ])])
        .model(where_with_a_constant),
    call!("ak.where")
        .named("ak.where of one array")
        .on(|draw| {
            draw.narrow(|options| options.max_depth(0));
            draw.prefer_real_numbers();
            draw.prefer_no_options();
            draw::any(draw);
        })
        .needs_data()
        .axes(|_, _| None)
        .model(|call| broadcast::nonzero(call.a())),
    operation("ak.broadcast_arrays", "ak.broadcast_arrays($*$..)")
        .on(mostly_numbers)
        .arrays(2, 3)
        .with(&[
            integer("depth_limit", 1, 3).seldom(),
            flag("left_broadcast").seldom(),
            flag("right_broadcast").seldom(),
            PARAMETERS_RULE,
        ])
        .model(|call| {
            let mut answer = broadcast::broadcast_arrays(&call.arrays, call.limit("depth_limit"), rules(call))?;
            answer.value = Value::List(answer.value.items().to_vec());
            Ok(answer)
        }),
    operation("ak.broadcast_fields", "ak.broadcast_fields($*$..)")
        .on(|draw| {
            draw.narrow(|options| options.allow_tuple(false).max_depth(2));
            draw.prefer_no_unions();
            draw.options.min_record_fields = usize::from(!draw.dials.chance(20));
            draw::records(draw);
            if draw.dials.chance(20) { draw::records(draw) } else { draw.push_like_first(None) }
        })
        .arrays(2, 2)
        .model(|call| {
            let mut answer = model::records::broadcast_fields(&call.arrays)?;
            answer.value = Value::List(answer.value.items().to_vec());
            Ok(answer)
        }),
    operation("ak.transform", "ak.transform(lambda layout, **_: None, a$..)")
        .with(&[
            flag("numpy_to_regular"),
            flag("allow_records").seldom(),
            code("return_value", &["'original'", "'simplified'"]),
        ])
        .model(|call| {
            refuse_if(!call.flag("allow_records", true) && call.a().has_record(), "records are not allowed")?;
            Ok(unchanged(call.a(), Strictness::Sizes))
        }),
    operation(
        "ak.transform that edits the numbers",
        "def count_down(layout, depth, depth_context, lateral_context, **_):\n    \
             if layout.is_numpy and not layout.parameters:\n        \
             return ak.contents.NumpyArray(np.full(layout.length, depth * depth_context['sign'] + lateral_context['start']))\n\
         ak.transform(count_down, a, depth_context={'sign': -1}, lateral_context={'start': 9}, numpy_to_regular=True$..)",
    )
    .on(|draw| {
        draw.narrow(|options| options.allow_parameters(false).allow_union(false).allow_categorical(false));
        draw::any(draw);
    })
    .needs_data()
    .with(&[flag("expect_return_value").seldom()])
    .refusing(&["expected to terminate by returning a Content"])
    .model(|call| {
        fn count_down(column: &Column, depth: i128) -> Expected<Column> {
            match column.element.kind {
                TypeKind::Primitive(_) => Ok(column.map(Dtype::Int64, |_| Value::Int(9 - depth))),
                _ if column.element.text().is_some() => Ok(column.clone()),
                _ if column.items().is_ok() => column.with_items(|items| count_down(&items, depth + 1)),
                _ => column.with_children(&|child| count_down(child, depth)),
            }
        }
        open_if(call.a().is_hard_to_merge())?;
        let answer = Answer::from(count_down(call.a(), 0)?);
        let has_numbers = call.a().has(|kind| matches!(kind, TypeKind::Primitive(_))) && !call.a().has_text();
        Ok(answer.or_refusal_if(call.flag("expect_return_value", false) && !has_numbers))
    }),
    operation("ak.transform of several arrays", "ak.transform(lambda layouts, **_: None, $*$..)")
        .on(mostly_numbers)
        .shows_layout()
        .arrays(2, 3)
        .with(&[
            flag("numpy_to_regular"),
            flag("regular_to_jagged"),
            flag("right_broadcast").seldom(),
            flag("left_broadcast").seldom(),
            PARAMETERS_RULE,
        ])
        .model(|call| {
            // Whether lists are made variable before or after they are aligned is not documented.
            let is_regular = |array: &Layout| array.element_type().any(&|node| matches!(node.kind, TypeKind::Regular(..)));
            let differ = call.layouts.iter().any(|array| array.len() != call.layouts[0].len());
            open_if(call.flag("regular_to_jagged", false) && (differ || call.layouts.iter().any(is_regular)))?;
            // With no action to stop it, it goes on into the characters.
            open_if(call.arrays.iter().any(Column::has_text))?;
            broadcast::broadcast_arrays(&call.arrays, None, rules(call))
        }),
    operation("ak.cartesian", "ak.cartesian($arrays$..)")
        .on(|draw| side_by_side(draw, false))
        .arrays(2, 3)
        .requires(is_small)
        .with(PRODUCT)
        .tiling(Tiles::AboveAxis)
        .axes(product_axes)
        .model(|call| cartesian(call, false)),
    operation("ak.argcartesian", "ak.argcartesian($arrays$..)")
        .on(|draw| side_by_side(draw, false))
        .arrays(2, 3)
        .requires(is_small)
        .with(PRODUCT)
        .tiling(Tiles::AboveAxis)
        .axes(product_axes)
        .model(|call| cartesian(call, true)),
    call!("ak.combinations", "$n")
        .on(small_lists)
        .requires(is_small)
        .with(COMBINATIONS)
        .tiling(Tiles::AboveAxis)
        .model(|call| combinations(call, false)),
    call!("ak.argcombinations", "$n")
        .on(|draw| {
            small_lists(draw);
            let axis = draw.dials.up_to(model::list_depth(&draw.arrays[0].element_type()).0);
            if draw.dials.chance(90) {
                draw.set("axis", axis);
            }
        })
        .requires(is_small)
        .with(COMBINATIONS)
        .tiling(Tiles::AboveAxis)
        .axes(|call, names| (call.position(&names, 1)? + 1 == names.len()).then_some(names))
        .model(|call| combinations(call, true)),
    super::settings::BROADCAST,
    operation("ak.concatenate of many", "ak.concatenate([a] * $count$..)")
        .on(small_lists)
        .requires(is_small)
        .tiling(Tiles::Never)
        // The last is more than the tags of a union can count, and too slow to draw often.
        .with(&[code("count", &["4", "5", "6", "7", "8", "9", "10", "11", "129"]), AXIS])
        .refusing(CATEGORICAL)
        .model(|call| {
            let count = call.placed_text("count").parse().map_err(|_| Open)?;
            combine::concatenate(&vec![call.a().clone(); count], call.axis(0), true)
        }),
];

/// The result grows with the cube of this.
const MOST_VALUES: usize = 24;

fn is_small(arrays: &[Layout]) -> bool {
    arrays.iter().all(|array| array.logical_size() <= 4 * MOST_VALUES)
}

fn mostly_numbers(draw: &mut Draw<'_, '_>) {
    draw.prefer_numbers();
    draw::broadcastable(draw);
}

fn small_lists(draw: &mut Draw<'_, '_>) {
    draw.narrow(|options| options.max_size(30).max_logical_size(MOST_VALUES).max_length(6));
    draw::lists(draw);
}

fn rules(call: &Inputs<'_>) -> Rules {
    Rules {
        repeats: call.flag("left_broadcast", true),
        aligns_right: call.flag("right_broadcast", true),
    }
}

fn concatenate_with_a_constant(call: &Inputs<'_>) -> Expected {
    let (array, axis) = (call.a(), call.axis(0));
    let constant = |code| constants::value_of(code).or_open();
    match &call.placed_text("arrays")[..] {
        "[a, 1]" => combine::append(array, &constant("1")?, axis, false),
        "[1.5, a]" => combine::append(array, &constant("1.5")?, axis, true),
        "[a, a]" => combine::concatenate(&[array.clone(), array.clone()], axis, true),
        // The rows of one array are the arrays to join.
        _ => {
            open_if(axis != 0 || array.has_option())?;
            Ok(model::lists::flatten(array, Some(1))?.strict(Strictness::Values))
        }
    }
}

fn where_with_a_constant(call: &Inputs<'_>) -> Expected {
    let alternative = |code: &str| match code {
        "b" => Ok(call.arrays[1].clone()),
        // A scalar stands beside each truth value.
        _ => {
            let scalar = constants::value_of(code).or_open()?;
            let beside =
                |truths: &Column| truths.map(scalar.element.clone(), |_| scalar.rows[0].clone());
            call.a().with_leaves(&|truths| Ok(beside(truths)))
        }
    };
    let alternatives = call.placed_text("alternatives");
    let (yes, no) = match alternatives.strip_suffix(", b") {
        Some(yes) => (yes, "b"),
        None => alternatives.split_once(", ").or_open()?,
    };
    let answer = broadcast::choose(&[call.a().clone(), alternative(yes)?, alternative(no)?], true)?;
    // Awkward says that it takes no `None` here.
    Ok(answer.or_refusal_if(no == "None"))
}

/// The positions of the arrays after which the product is nested.
fn nested(call: &Inputs<'_>) -> Expected<Vec<usize>> {
    let (nested, has_keys) =
        (call.code("nested").unwrap_or("False"), call.labels().names.is_some());
    refuse_if(
        nested.starts_with('[') && nested.contains('\'') != has_keys,
        "nested names no array",
    )?;
    Ok(match nested {
        "True" => (0..call.arrays.len() - 1).collect(),
        "[0]" | "['x']" => vec![0],
        "[1]" | "['y']" => vec![1],
        _ => Vec::new(),
    })
}

/// Where an axis is added, or leaves are replaced by positions, the guide is silent.
fn product_axes(call: &Inputs<'_>, names: Names) -> Option<Names> {
    (nested(call).ok()?.is_empty() && call.position(&names, 1)? + 1 == names.len()).then_some(names)
}

fn cartesian(call: &Inputs<'_>, gives_positions: bool) -> Expected {
    combine::cartesian(
        &call.arrays,
        (call.axis(1), &nested(call)?),
        &call.labels(),
        gives_positions,
    )
}

fn combinations(call: &Inputs<'_>, gives_positions: bool) -> Expected {
    let how = (call.count("n").or_open()?, call.flag("replacement", false), call.axis(1));
    combine::combinations(call.a(), how, &call.labels(), gives_positions)
}

/// Arrays that agree above a drawn axis.
fn side_by_side(draw: &mut Draw<'_, '_>, is_concatenation: bool) {
    if is_concatenation {
        draw::nested(draw)
    } else {
        small_lists(draw)
    }
    let element = draw.arrays[0].element_type();
    let levels: Vec<_> = std::iter::successors(Some(element.clone()), model::item).collect();
    let axis = if draw.dials.chance(60) {
        draw.dials.up_to(levels.len() - 1)
    } else {
        usize::from(!is_concatenation)
    };
    let (axis, mut are_alike) = (axis.min(levels.len() - 1), true);
    for _ in 0..1 + usize::from(draw.dials.chance(25)) {
        let item = match draw.dials.up_to(3) {
            0 => levels[axis].clone(),
            1 => draw.with_other_dtypes(levels[axis].clone()),
            _ => draw.element_type(),
        };
        are_alike &= model::list_depth(&item) == model::list_depth(&levels[axis]);
        let partner = match axis.checked_sub(1) {
            None => draw.of_type(item, None),
            Some(depth) if draw.dials.chance(25) => {
                draw.partner(depth, Type::regular(item, 2), false)
            }
            Some(depth) => draw.partner(depth, Type::list(item), false),
        };
        draw.arrays.push(partner);
    }
    draw.seldom_misfit();
    let depth = model::list_depth(&element);
    let is_negative = are_alike && depth.0 == depth.1 && draw.dials.chance(35);
    let axis = if draw.dials.chance(3) { depth.1 + 1 } else { axis };
    draw.set("axis", axis as i64 - if is_negative { depth.1 as i64 + 1 } else { 0 });
}

fn with_alternatives(draw: &mut Draw<'_, '_>) {
    draw::nested(draw);
    let (leaf, test) = (draw.leaf_type(), draw.maybe_optional(Dtype::Bool));
    draw.push_partner(leaf);
    draw.push_partner(test);
    draw.arrays.rotate_right(1);
    if draw.dials.chance(50) {
        draw.arrays.swap(1, 2);
    }
}
