//! `awkward_lists`.

use super::prelude::*;
use crate::model::awkward::{
    convert::unchanged,
    lists::{self, Counts},
    missing,
};

family!(
    Lists,
    "awkward_lists",
    "Counting, splitting and indexing lists, against the model",
    [],
    OPERATIONS
);

pub(super) const OPERATIONS: &[Operation] = &[
    call!("ak.num")
        .on(draw::lists)
        .with(&[AXIS])
        .model(|call| lists::num(call.a(), call.axis(1)))
        // "Keep one" does not say at which position.
        .axes(|call, names| (call.position(&names, 1)? == 1).then(|| vec![names[1]])),
    call!("ak.local_index")
        .on(draw::nested)
        .with(&[AXIS])
        .model(|call| lists::local_index(call.a(), call.axis(-1)))
        .axes(|call, names| Some(Strategy::KeepUpTo(call.position(&names, -1)?).apply(names))),
    call!("ak.firsts")
        .on(draw::nested)
        .with(&[AXIS])
        .model(|call| lists::firsts(call.a(), call.axis(1)))
        .axes(|call, names| Some(Strategy::RemoveOne(call.position(&names, 1)?).apply(names))),
    call!("ak.singletons")
        .on(draw::options)
        .with(&[AXIS])
        .model(|call| missing::singletons(call.a(), call.axis(0)))
        .axes(|call, names| Some(Strategy::AddAfter(call.position(&names, 0)?).apply(names))),
    call!("ak.unflatten", "b")
        .on(with_counts)
        .axes(|_, names| Some(Strategy::RemoveAll.apply(names)))
        .arrays(2, 2)
        .with(&[AXIS])
        .model(|call| lists::unflatten(call.a(), &Counts::Given(&call.arrays[1]), call.axis(0))),
    call!("ak.unflatten", "$size")
        .named("ak.unflatten by a size")
        .on(with_size)
        .axes(|_, names| Some(Strategy::RemoveAll.apply(names)))
        .with(&[integer("size", 0, 4), AXIS])
        .model(|call| {
            lists::unflatten(call.a(), &Counts::Each(call.count("size").or_open()?), call.axis(0))
        }),
    call!("ak.run_lengths")
        .on(|draw| {
            draw.prefer_no_options();
            draw.prefer_numbers();
            if draw.dials.chance(25) { draw::strings(draw) } else { draw::numbers(draw) }
        })
        .model(|call| lists::run_lengths(call.a())),
    call!("ak.to_regular")
        .on(draw::even_lists)
        .with(&[AXIS_OR_NONE])
        .needs_data()
        .model(|call| lists::set_regular(call.a(), call.axis_or_none(Some(1)), true)),
    call!("ak.from_regular")
        .on(draw::lists)
        .with(&[AXIS_OR_NONE])
        .model(|call| lists::set_regular(call.a(), call.axis_or_none(Some(1)), false)),
    call!("ak.to_packed")
        .taking_records()
        .model(|call| Ok(unchanged(call.a(), Strictness::Parameters))),
    operation(
        "ak.to_packed and its layout",
        concat!(include_str!("settings/unpacked.py"), "\nunpacked(ak.to_packed(a).layout)"),
    )
    .bare()
    .needs_data()
    .shows_layout()
    .model(|_| {
        Ok(Answer::plain(Value::List(Vec::new()))
            .by_law("is not packed", |classes| classes.items().is_empty()))
    }),
];

/// Draws an axis, and gives the lengths of the lists there.
fn lengths_at_an_axis(draw: &mut Draw<'_, '_>) -> Vec<usize> {
    draw::any(draw);
    let (mut rows, element) = (vec![draw.arrays[0].to_value()], draw.arrays[0].element_type());
    let depth = std::iter::successors(model::item(&element), model::item).count();
    let axis = if draw.dials.chance(45) { draw.dials.up_to(depth) } else { 0 };
    let is_negative = model::list_depth(&element) == (depth, depth) && draw.dials.chance(30);
    draw.set("axis", axis as i64 - if is_negative { depth as i64 + 1 } else { 0 });
    for _ in 0..axis {
        rows = rows.iter().flat_map(Value::items).cloned().collect();
    }
    rows.iter().map(|list| list.items().len()).collect()
}

fn with_size(draw: &mut Draw<'_, '_>) {
    let lengths = lengths_at_an_axis(draw);
    let divides = |size: &usize| lengths.iter().all(|length| length % size == 0);
    let size = (1..=1 + draw.dials.up_to(3)).rfind(divides).filter(|_| !draw.dials.chance(5));
    draw.set("size", size.unwrap_or(0));
}

fn with_counts(draw: &mut Draw<'_, '_>) {
    let lengths = lengths_at_an_axis(draw);
    let dtype = draw.index_dtype();
    let element = draw.maybe_optional(dtype);
    let mut counts = Vec::new();
    draw.choices(|choices| {
        for mut left in lengths {
            while left > 0 {
                if element.is_option() && choices.chance(20) {
                    counts.push(Value::None);
                }
                let count =
                    if choices.chance(10) { 0 } else { 1 + choices.up_to((left - 1).min(4)) };
                counts.push(Value::Int(count as i128));
                left -= count;
            }
        }
    });
    let counts = draw.holding(&element, &counts);
    draw.arrays.push(counts);
    draw.seldom_misfit();
}
