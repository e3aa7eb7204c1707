//! `awkward_combine`.

use super::prelude::*;
use crate::{
    model::awkward::{broadcast, combine, convert::unchanged},
    properties::awkward::inputs::constant,
};

family!(
    Combine,
    "awkward_combine",
    "Concatenation, broadcasting and combinatorics, against the model",
    [],
    OPERATIONS
);

const PRODUCT: &[Parameter] = &[
    code("arrays", &["[$*]", "dict(zip('xyz', [$*]))"]),
    AXIS,
    code("nested", &["False", "True", "None"]).sometimes(),
    code("with_name", &["'Pair'"]).seldom(),
];
const COMBINATIONS: &[Parameter] =
    &[integer("n", 1, 3), flag("replacement"), AXIS, code("with_name", &["'Pair'"]).seldom()];

pub(super) const OPERATIONS: &[Operation] = &[
    operation("ak.concatenate", "ak.concatenate([$*]$..)")
        .on(|draw| side_by_side(draw, true))
        .arrays(1, 3)
        .with(&[AXIS, flag("mergebool")])
        .refusing(&["merging categorical arrays is currently not implemented"])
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
        .with(&[code("arrays", &["[a, 1]", "[1.5, a]", "[a, a]", "a"]), AXIS]),
    operation("ak.where", "ak.where(a, b, c$..)")
        .on(with_alternatives)
        .arrays(3, 3)
        .with(&[flag("mergebool")])
        .model(|call| broadcast::choose(&call.arrays, call.flag("mergebool", true))),
    operation("ak.where with a constant", "ak.where(a, $alternatives)")
        .on(|draw| {
            draw.prefer_real_numbers();
            draw.prefer_no_options();
            with_alternatives(draw);
            draw.arrays.pop();
        })
        .arrays(2, 2)
        .with(&[code("alternatives", &["b, 0", "1.5, b", "b, 'x'", "b, 'xy'"])])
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
        .model(|call| broadcast::nonzero(call.a())),
    operation("ak.broadcast_arrays", "ak.broadcast_arrays($*$..)")
        .on(mostly_numbers)
        .arrays(2, 3)
        .with(&[
            integer("depth_limit", 1, 3).seldom(),
            flag("left_broadcast").seldom(),
            flag("right_broadcast").seldom(),
            code("broadcast_parameters_rule", &["'intersect'", "'all_or_nothing'", "'none'"])
                .seldom(),
        ])
        .model(|call| {
            let rules = (call.flag("left_broadcast", true), call.flag("right_broadcast", true));
            broadcast::broadcast_arrays(&call.arrays, call.limit("depth_limit"), rules)
        }),
    operation("ak.broadcast_fields", "ak.broadcast_fields($*)")
        .on(|draw| {
            draw.narrow(|options| options.allow_tuple(false).max_depth(2));
            draw.prefer_no_unions();
            draw.options.min_record_fields = usize::from(!draw.dials.chance(20));
            draw::records(draw);
            if draw.dials.chance(20) { draw::records(draw) } else { draw.push_like_first(None) }
        })
        .arrays(2, 2),
    operation("ak.transform", "ak.transform(lambda layout, **_: None, a$..)")
        .with(&[
            flag("numpy_to_regular"),
            flag("allow_records").seldom(),
            code("return_value", &["'original'", "'simplified'"]),
        ])
        .model(|call| {
            call.flag("allow_records", true).then(|| unchanged(call.a(), Strictness::Sizes))
        }),
    operation("ak.transform of several arrays", "ak.transform(lambda layouts, **_: None, $*$..)")
        .on(mostly_numbers)
        .shows_layout()
        .arrays(2, 3)
        .with(&[
            flag("numpy_to_regular"),
            flag("regular_to_jagged"),
            flag("right_broadcast").seldom(),
        ]),
    operation("ak.cartesian", "ak.cartesian($arrays$..)")
        .on(|draw| side_by_side(draw, false))
        .arrays(2, 3)
        .requires(is_small)
        .with(PRODUCT)
        .model(|call| cartesian(call, false)),
    operation("ak.argcartesian", "ak.argcartesian($arrays$..)")
        .on(|draw| side_by_side(draw, false))
        .arrays(2, 3)
        .requires(is_small)
        .with(PRODUCT)
        .model(|call| cartesian(call, true)),
    call!("ak.combinations", "$n")
        .on(small_lists)
        .requires(is_small)
        .with(COMBINATIONS)
        .model(|call| combinations(call, false)),
    call!("ak.argcombinations", "$n")
        .on(|draw| {
            small_lists(draw);
            let axis = draw.dials.up_to(model::list_depth(&draw.arrays[0].element_type()).0);
            draw.set("axis", axis);
        })
        .requires(is_small)
        .with(COMBINATIONS)
        .model(|call| combinations(call, true)),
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

fn where_with_a_constant(call: &Inputs<'_>) -> Option<Answer> {
    let alternative = |code: &str| match code {
        "b" => Some(call.arrays[1].clone()),
        // An array of one row is broadcast as a scalar is.
        _ => Some(constant(code)?.nest(&[1], Some(1))),
    };
    let alternatives = call.placed("alternatives");
    let (yes, no) = alternatives.as_str()?.split_once(", ")?;
    broadcast::choose(&[call.a().clone(), alternative(yes)?, alternative(no)?], true)
}

fn cartesian(call: &Inputs<'_>, gives_positions: bool) -> Option<Answer> {
    let is_nested = call.given("nested").is_some_and(|nested| nested == "True");
    combine::cartesian(
        &call.arrays,
        (call.axis(1), is_nested),
        &call.field_names(),
        gives_positions,
    )
}

fn combinations(call: &Inputs<'_>, gives_positions: bool) -> Option<Answer> {
    let how = (call.count("n")?, call.flag("replacement", false), call.axis(1));
    combine::combinations(call.a(), how, gives_positions)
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
    let depth = model::list_depth(&element);
    let is_negative = are_alike && depth.0 == depth.1 && draw.dials.chance(35);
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
