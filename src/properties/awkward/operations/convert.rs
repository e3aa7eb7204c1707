//! `awkward_convert`.

use super::prelude::*;
use crate::model::awkward::{
    convert::{self, unchanged},
    map_type, required,
};

family!(
    Convert,
    "awkward_convert",
    "Changing types, parameters and containers",
    ["pandas"],
    OPERATIONS
);

const DTYPE: Parameter = dtype("dtype").sometimes();
const UNKNOWN: Parameter = flag("including_unknown").seldom();

const DESCRIBE_FRAMES: &str = "frames = ak.to_dataframe(a$..)\n\
    [[len(frame), str(list(frame.index)), str(list(frame.columns))] \
    for frame in (frames if isinstance(frames, list) else [frames]) if frame is not None]";

const fn keeping_values(operation: Operation) -> Operation {
    operation.model(|call| Some(unchanged(call.a(), Strictness::Values)))
}

const fn keeping_all(operation: Operation) -> Operation {
    operation.model(|call| Some(unchanged(call.a(), Strictness::Parameters)))
}

pub(super) const OPERATIONS: &[Operation] = &[
    call!("ak.values_astype", "$to")
        .with(&[dtype("to"), flag("including_unknown")])
        .model(values_astype)
        .undefined_if(has_float_beyond_the_dtype),
    call!("ak.zeros_like").with(&[DTYPE, UNKNOWN]).model(|call| like(call, &Value::Int(0))),
    call!("ak.ones_like").with(&[DTYPE, UNKNOWN]).model(|call| like(call, &Value::Int(1))),
    call!("ak.full_like", "$value")
        .with(&[code("value", &["2", "12.5", "True"]), DTYPE, UNKNOWN])
        .model(|call| like(call, &call.constant("value")?.rows[0])),
    call!("ak.strings_astype", "$to")
        .on(numerals)
        .refusing(&["could not convert string to float", "invalid literal for int()"])
        .with(&[code("to", &["np.float64", "np.int32"])])
        .model(strings_astype),
    call!("ak.enforce_type", "$type").on(with_wider_type).with(&[text("type", &["int64"])]),
    call!("ak.to_list").needs_data().model(|call| convert::to_list(call.a())),
    keeping_values(call!("ak.to_layout").with(&[flag("regulararray"), flag("allow_record")])),
    keeping_all(call!("ak.to_backend", "'cpu'").needs_data()),
    keeping_all(call!("ak.copy")),
    keeping_all(call!("ak.materialize")),
    keeping_values(call!("ak.from_categorical")),
    call!("ak.categories").shows_layout().on(categorical),
    keeping_values(
        call!("ak.with_parameter", "'note'", "$value").with(&[code("value", &["1", "None"])]),
    ),
    call!("ak.without_parameters"),
    keeping_all(
        call!("ak.with_named_axis", "$names").with(&[code("names", &["{'x': 0}", "{'x': -1}"])]),
    ),
    keeping_all(operation(
        "ak.without_named_axis",
        "ak.without_named_axis(ak.with_named_axis(a, {'x': 0}))",
    )),
    operation("ak.to_dataframe", DESCRIBE_FRAMES)
        .on(|draw| {
            draw.narrow(|options| options.max_size(30).max_logical_size(40));
            draw::any(draw);
        })
        .requires(|arrays| arrays[0].logical_size() < 200)
        .refusing(&["OutOfBoundsDatetime", "OutOfBoundsTimedelta"])
        .with(&[code("how", &["'outer'", "None"]).sometimes()])
        .needs_data(),
];

fn values_astype(call: &Inputs<'_>) -> Option<Answer> {
    convert::values_astype(call.a(), call.dtype("to")?, call.flag("including_unknown", false))
}

fn has_float_beyond_the_dtype(call: &Inputs<'_>) -> bool {
    call.dtype("to").is_some_and(|to| convert::has_float_beyond(call.a(), to))
}

fn strings_astype(call: &Inputs<'_>) -> Option<Answer> {
    let to = call.placed("to").as_str()?.trim_start_matches("np.").parse().ok()?;
    convert::strings_astype(call.a(), to)
}

fn categorical(draw: &mut Draw<'_, '_>) {
    draw.narrow(|options| options.allow_union(false).allow_categorical(false));
    let leaf = draw.leaf_type();
    let leaf = draw.maybe_optional(required(&leaf)).categorical();
    let element = if draw.dials.chance(50) { Type::list(leaf) } else { leaf };
    draw.options.allow_categorical = true;
    let array = draw.of_type(element, None);
    draw.arrays.push(array);
}

fn like(call: &Inputs<'_>, fill: &Value) -> Option<Answer> {
    convert::full_like(call.a(), fill, call.dtype("dtype"), call.flag("including_unknown", false))
}

/// Strings of digits.
fn numerals(draw: &mut Draw<'_, '_>) {
    fn make_digits(layout: &mut Layout) {
        match layout {
            Layout::Numpy(node) if !node.parameters.is_empty() && node.dtype == Dtype::UInt8 => {
                node.data.iter_mut().for_each(|byte| *byte = b'0' + *byte % 10);
            }
            _ => layout.children_mut().iter_mut().for_each(make_digits),
        }
    }
    draw.narrow(|options| {
        options.allow_categorical(false).allow_string(false).allow_bytestring(false)
    });
    draw.prefer_no_options();
    let is_odd = draw.dials.chance(25);
    draw.narrow(|options| {
        options.allow_index32(is_odd).allow_unreachable(is_odd).allow_empty(is_odd)
    });
    if !is_odd {
        draw.narrow(|options| options.max_depth(1));
    }
    let fewest_rows = if draw.dials.chance(10) { 0 } else { 2 };
    draw.narrow(|options| options.min_length(fewest_rows));
    let size = 1 + draw.dials.up_to(2);
    draw.push_reshaped(|drawn, _| {
        map_type(draw::with_text(drawn, Text::String), &mut |node| match node.text() {
            Some(text) => Type::of_text(text, Some(size)),
            None => node,
        })
    });
    make_digits(&mut draw.arrays[0]);
    if !draw.dials.chance(10) {
        draw.retype_last(&mut |node| node.text().map_or(node, |text| Type::of_text(text, None)));
    }
}

/// The array's type after a few of the changes that `enforce_type` documents.
fn with_wider_type(draw: &mut Draw<'_, '_>) {
    draw::any(draw);
    let extra = Type::of_text(Text::Bytes, None);
    let element = draw.arrays[0].element_type();
    let changed = draw.choices(|choices| {
        map_type(element, &mut |node| match (choices.up_to(15), node.kind.clone()) {
            _ if node.text().is_some() => node,
            (10, TypeKind::Primitive(_) | TypeKind::Unknown) => Dtype::Float64.into(),
            (11, TypeKind::Option(content)) => *content,
            (11 | 12, TypeKind::Regular(item, _)) => Type::list(*item),
            (11, TypeKind::List(item)) => Type::regular(*item, 1),
            (11 | 12, TypeKind::Union(branches)) => branches[0].clone(),
            (13 | 14, TypeKind::Union(branches)) => {
                TypeKind::Union([branches, vec![extra.clone()]].concat()).into()
            }
            (11 | 12, TypeKind::Record(Some(names), types)) => {
                let names = [&names[..], &["added".to_owned()]].concat();
                TypeKind::Record(
                    Some(names.into()),
                    [types, vec![Type::option(Dtype::Int64)]].concat(),
                )
                .into()
            }
            (13, TypeKind::Record(names, types)) if !types.is_empty() => {
                let kept = types.len() - 1;
                TypeKind::Record(names.map(|names| names[..kept].into()), types[..kept].to_vec())
                    .into()
            }
            (14, TypeKind::Primitive(_)) => TypeKind::Union(vec![node, extra.clone()]).into(),
            (15, TypeKind::Primitive(_) | TypeKind::List(_) | TypeKind::Record(..)) => {
                Type::option(node)
            }
            _ => node,
        })
    });
    // Only a type that some valid array has.
    let is_valid = Layout::from_values(&changed, &[]).is_ok();
    let element = if is_valid { changed } else { draw.arrays[0].element_type() };
    // Awkward prints this field of a named record without quotes, and cannot read that back.
    draw.set("type", element.to_string().replace("[var: ", "[\"var\": "));
}
