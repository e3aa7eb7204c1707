//! From text to values and back: the parsers behind `cast`, and `ArrayFormatter`.

use std::sync::Arc;

use arrow::{
    array::{Array, StringArray},
    compute::{CastOptions, cast, cast_with_options},
    datatypes::DataType,
    util::display::{ArrayFormatter, DurationFormat, FormatOptions},
};

use super::{
    Drawing, Expected, Given, Kernel, Plan,
    arith::{draw_decimal, draw_number},
    date_part::draw_time,
    drawing::Wrapping,
    given::{other_types, require},
    kernel, spellings,
    string::TEXTS,
};
use crate::{
    findings::Verdict,
    generate::Choices,
    layout::Value,
    model::arrow::{
        calendar,
        cast::{self as model, NoValue},
    },
    properties::arrow::{input, invocation::invoke, row_text::Printer},
    subjects::arrow::draw::Palette,
};

pub(super) const KERNELS: &[Kernel] = &[
    kernel("cast from text", draw_spellings, parsed),
    kernel(
        "cast to text and back",
        |drawing| {
            drawing.argument("text", |choices| TEXTS[choices.up_to(2)].to_string());
            let data_type = drawing.choose(draw_parsed_type);
            drawing.flat(&data_type, Wrapping::Never);
        },
        printed_and_parsed,
    ),
    kernel(
        "ArrayFormatter",
        |drawing| {
            drawing.argument("pretty_durations", |choices| choices.chance(50));
            drawing.any(Palette::ALL, 0);
        },
        formatted,
    ),
];

fn is_parsed(data_type: &DataType) -> bool {
    data_type.is_numeric()
        || *data_type == DataType::Boolean
        || data_type.is_temporal() && !matches!(data_type, DataType::Duration(_))
}

fn draw_parsed_type(choices: &mut Choices<'_>) -> DataType {
    let data_type = match choices.up_to(5) {
        0 => draw_number(choices),
        1 => draw_decimal(choices),
        _ => draw_time(choices),
    };
    if is_parsed(&data_type) { data_type } else { DataType::Boolean }
}

fn named_type(given: &Given<'_>, argument: &str) -> Verdict<DataType> {
    given.argument::<String>(argument)?.parse().map_err(|_| other_types())
}

fn draw_spellings(drawing: &mut Drawing<'_, '_>) {
    let (to, from) = (drawing.choose(draw_parsed_type), drawing.pick(&TEXTS[..3]));
    drawing.argument("to", |_| to.to_string());
    drawing.argument("strict", |choices| choices.chance(20));
    drawing.texts(&from, Wrapping::Never, |choices| spellings::draw(&to, choices));
    drawing.tiled_percent = 2;
}

fn parsed(given: &Given<'_>) -> Verdict<Plan> {
    let (array, to, is_safe) =
        (given.array()?, named_type(given, "to")?, !given.argument::<bool>("strict")?);
    require(array.data_type().is_string() && is_parsed(&to))?;
    let expected =
        Expected::mapped(&to, &array, |value| model::cast(value, array.data_type(), &to, is_safe))?;
    let call = invoke!([array, to, is_safe] cast_with_options(&array, &to, &CastOptions { safe: is_safe, ..Default::default() })?);
    Plan::new(call, expected)
}

fn printed_and_parsed(given: &Given<'_>) -> Verdict<Plan> {
    let (array, text) = (given.array()?, named_type(given, "text")?);
    require(is_parsed(array.data_type()) && text.is_string())?;
    let same = |value: &Value| {
        if calendar::is_beyond_the_calendar(value) {
            Err(NoValue::Unspecified)
        } else {
            Ok(value.clone())
        }
    };
    let expected = Expected::mapped(array.data_type(), &array, same)?;
    let notes = calendar::oddities(&input::values(&array)?, array.data_type());
    let expected = notes.into_iter().fold(expected, |expected, note| expected.noting(true, note));
    Plan::new(invoke!([array, text] cast(&cast(&array, &text)?, array.data_type())?), expected)
}

/// A leaf is printed as it would be alone, and what lies around it by the model.
fn formatted(given: &Given<'_>) -> Verdict<Plan> {
    let (array, is_pretty) = (given.array()?, given.argument::<bool>("pretty_durations")?);
    let durations = if is_pretty { DurationFormat::Pretty } else { DurationFormat::ISO8601 };
    let printer = Printer(FormatOptions::new().with_null("null").with_duration_format(durations));
    let rows = input::values(&array)?
        .into_iter()
        .map(|value| Value::String(printer.text(&value, array.data_type()).into()));
    let call = invoke!([array, is_pretty] {
        let durations = if is_pretty { DurationFormat::Pretty } else { DurationFormat::ISO8601 };
        let formatter = ArrayFormatter::try_new(&array, &FormatOptions::new().with_null("null").with_duration_format(durations))?;
        Arc::new(StringArray::from_iter_values((0..array.len()).map(|row| formatter.value(row).to_string())))
    });
    Plan::new(call, Expected::values(&DataType::Utf8, rows))
}
