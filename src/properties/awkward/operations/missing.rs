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
        .model(|call| missing::is_none(call.a(), call.axis(0))),
    call!("ak.drop_none")
        .on(draw::options)
        .with(&[AXIS_OR_NONE])
        .model(|call| missing::drop_none(call.a(), call.axis_or_none(None))),
    call!("ak.fill_none", "$value")
        .on(draw::options)
        .with(&[
            code(
                "value",
                &[
                    "0",
                    "1.5",
                    "True",
                    "'x'",
                    "b'x'",
                    "[1, 2]",
                    "[]",
                    "{'x': 1}",
                    "None",
                    "np.int8(3)",
                ],
            ),
            AXIS_OR_NONE,
        ])
        .model(|call| {
            missing::fill_none(call.a(), &call.constant("value")?, call.axis_or_none(Some(-1)))
        }),
    call!("ak.pad_none", "$target")
        .on(draw::nested)
        .with(&[integer("target", 0, 5), AXIS, flag("clip")])
        .model(|call| {
            missing::pad_none(
                call.a(),
                call.count("target")?,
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
            draw::real_numbers(draw);
            draw.push_partner(Dtype::Float64.into());
        })
        .with(&[code("posinf", &["2.5"]).sometimes(), code("neginf", &["-2.5"]).sometimes()])
        .arrays(2, 2),
    call!("ak.nan_to_num").on(draw::numbers).with(&[
        code("nan", &["1.5"]).sometimes(),
        code("posinf", &["2.5"]).sometimes(),
        code("neginf", &["-2.5"]).sometimes(),
    ]),
];
