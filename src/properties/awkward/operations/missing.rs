//! `awkward_missing`.

use super::prelude::*;
use crate::model::awkward::missing;

family!(
    Missing,
    "awkward_missing",
    "Finding, dropping, filling and making missing values, against the model",
    [],
    OPERATIONS
);

pub(super) const OPERATIONS: &[Operation] = &[
    call!("ak.is_none")
        .on(draw::options)
        .with(&[AXIS])
        .axes(|call, names| Some(Strategy::KeepUpTo(call.position(&names, 0)?).apply(names)))
        .model(|call| missing::is_none(call.a(), call.axis(0))),
    call!("ak.drop_none")
        .on(draw::options)
        .with(&[AXIS_OR_NONE])
        .model(|call| missing::drop_none(call.a(), call.axis_or_none(None))),
    call!("ak.fill_none", "$value")
        .on(draw::options)
        .with(&[constant("value"), AXIS_OR_NONE])
        .axes(|call, names| (!call.placed_text("value").starts_with('[')).then_some(names))
        .model(|call| {
            missing::fill_none(call.a(), &call.constant("value")?, call.axis_or_none(Some(-1)))
        }),
    call!("ak.pad_none", "$target")
        .on(draw::nested)
        .with(&[integer("target", 0, 5), AXIS, flag("clip")])
        .model(|call| {
            missing::pad_none(
                call.a(),
                call.count("target").or_open()?,
                call.axis(1),
                call.flag("clip", false),
            )
        }),
    call!("ak.mask", "b")
        .on(|draw| {
            draw::any(draw);
            let leaf = draw.maybe_optional(Dtype::Bool);
            draw.push_partner(leaf);
        })
        .arrays(2, 2)
        .with(&[flag("valid_when")])
        .model(|call| missing::mask(call.a(), &call.arrays[1], call.flag("valid_when", true))),
    call!("ak.nan_to_none").model(|call| missing::nan_to_none(call.a())),
    call!("ak.nan_to_num", "nan=b")
        .named("ak.nan_to_num from an array")
        .on(|draw| {
            if draw.dials.chance(90) {
                draw.keep_dtypes(Dtype::is_float);
            }
            draw::real_numbers(draw);
            draw.push_partner(Dtype::Float64.into());
        })
        .with(&[code("posinf", &["2.5"]).sometimes(), code("neginf", &["-2.5"]).sometimes()])
        .arrays(2, 2)
        .reference("np.nan_to_num(a, nan=b$..)")
        .model(|call| {
            // Whether only floats are broadcast is not documented.
            let is_float =
                |kind: &TypeKind| matches!(kind, TypeKind::Primitive(dtype) if dtype.is_float());
            open_if(!call.arrays.iter().all(|array| array.has(is_float)))?;
            Ok(call.elementwise(0)?.strict(Strictness::Values))
        }),
    call!("ak.nan_to_num")
        .on(draw::numbers)
        .reference("np.nan_to_num(a$..)")
        .model(|call| model::convert::each_number(call.a(), &|numbers| call.reference(numbers)))
        .with(&[
            flag("copy").seldom(),
            code("nan", &["1.5"]).sometimes(),
            code("posinf", &["2.5"]).sometimes(),
            code("neginf", &["-2.5"]).sometimes(),
        ]),
];
