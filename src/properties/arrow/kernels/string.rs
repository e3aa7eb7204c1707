//! The kernels that measure, cut and join strings.

use std::sync::Arc;

use arrow::{
    array::{Array, ArrayRef, AsArray},
    compute::kernels::{concat_elements, length, substring},
    datatypes::DataType,
};

use super::{Drawing, Expected, Given, Kernel, Plan, drawing::Wrapping, given::require, kernel};
use crate::{
    arrow_types::{item_field, unwrapped},
    findings::{Stop, Verdict},
    generate::Choices,
    layout::Value,
    model::arrow::{
        cast::{Cast, NoValue},
        strings::part,
    },
    properties::arrow::{input, invocation::invoke},
    subjects::arrow::{draw::Palette, read},
};

use DataType as D;

/// Strings come first.
pub(super) const TEXTS: [DataType; 6] =
    [D::Utf8, D::LargeUtf8, D::Utf8View, D::Binary, D::LargeBinary, D::BinaryView];

const LISTS: Palette = Palette {
    layouts: |options| options.allow_empty(false).allow_record(false).allow_union(false),
    ..Palette::ALL
};

pub(super) const KERNELS: &[Kernel] = &[
    kernel("length", draw_measurable, |given| {
        let (array, expected) = measured(given, 1)?;
        Plan::new(invoke!([array] length::length(&array)?), expected)
    }),
    kernel(
        "bit_length",
        |drawing| draw_bytes(drawing, Wrapping::DictionaryOrRuns),
        |given| {
            let (array, expected) = measured(given, 8)?;
            Plan::new(invoke!([array] length::bit_length(&array)?), expected)
        },
    ),
    kernel(
        "substring",
        |drawing| {
            draw_bounds(drawing);
            draw_bytes(drawing, Wrapping::Dictionary);
        },
        by_bytes,
    ),
    kernel(
        "substring_by_char",
        |drawing| {
            draw_bounds(drawing);
            let data_type = drawing.pick(&TEXTS[..2]);
            drawing.flat(&data_type, Wrapping::Never);
        },
        by_characters,
    ),
    kernel(
        "concat_elements_dyn",
        |drawing| {
            let types = drawing.choose(|choices| match draw_type(choices) {
                fixed @ D::FixedSizeBinary(_) => {
                    [fixed, D::FixedSizeBinary(choices.pick(&[1, 0, 3]))]
                }
                other => [other.clone(), other],
            });
            types.iter().for_each(|data_type| drawing.flat(data_type, Wrapping::Never));
        },
        joined,
    ),
    kernel(
        "concat_elements_utf8_many",
        |drawing| (0..3).for_each(|_| drawing.flat(&D::Utf8, Wrapping::Never)),
        joined_many,
    ),
];

pub(super) fn bytes(value: &Value) -> &[u8] {
    match value {
        Value::String(bytes) | Value::Bytes(bytes) => bytes,
        _ => &[],
    }
}

fn is_text(data_type: &DataType) -> bool {
    TEXTS.contains(data_type) || matches!(data_type, D::FixedSizeBinary(_))
}

/// A string must stay UTF-8.
fn like_this(value: &Value, bytes: Vec<u8>) -> Cast {
    match value {
        Value::String(_) if str::from_utf8(&bytes).is_err() => Err(NoValue::Fails),
        Value::String(_) => Ok(Value::String(bytes)),
        _ => Ok(Value::Bytes(bytes)),
    }
}

pub(super) fn draw_type(choices: &mut Choices<'_>) -> DataType {
    TEXTS
        .get(choices.up_to(6))
        .cloned()
        .unwrap_or_else(|| D::FixedSizeBinary(choices.pick(&[3, 0, 1])))
}

fn draw_bytes(drawing: &mut Drawing<'_, '_>, wrapping: Wrapping) {
    let data_type = drawing.choose(draw_type);
    drawing.flat(&data_type, wrapping);
}

/// A list of anything, or else text.
fn draw_measurable(drawing: &mut Drawing<'_, '_>) {
    drawing.any(LISTS, 0);
    let element = drawing.arrays[0].element_type();
    let content = if element.is_option() { &element.children()[0] } else { &element };
    if content.children().is_empty() {
        drawing.arrays.clear();
        draw_bytes(drawing, Wrapping::DictionaryOrRuns);
    }
}

/// `unit` is what a byte counts for.
fn measured(given: &Given<'_>, unit: usize) -> Verdict<(ArrayRef, Expected)> {
    let array = given.array()?;
    let data_type = unwrapped(array.data_type());
    require(is_text(data_type) || unit == 1 && item_field(data_type).is_some())?;
    let is_large =
        matches!(data_type, D::LargeUtf8 | D::LargeBinary | D::LargeList(_) | D::LargeListView(_));
    let length =
        |value: &Value| Ok(Value::Int((unit * bytes(value).len() + value.items().len()) as i128));
    let expected = Expected::mapped(if is_large { &D::Int64 } else { &D::Int32 }, &array, length)?;
    Ok((array, expected.maybe_wrapped()))
}

fn draw_bounds(drawing: &mut Drawing<'_, '_>) {
    let far = i64::from(i32::MAX);
    drawing.argument("start", |choices| {
        choices.pick(&[0, 1, -1, 2, -2, 3, -5, 12, -13, far, -far - 1, 1 << 32, i64::MAX, i64::MIN])
    });
    drawing.argument("length", |choices| {
        choices
            .chance(70)
            .then(|| choices.pick(&[1, 0, 2, 3, 12, 13, far as u64, 1 << 32, u64::MAX]))
    });
}

fn by_bytes(given: &Given<'_>) -> Verdict<Plan> {
    let (array, start, count) =
        (given.array()?, given.argument("start")?, given.argument("length")?);
    require(
        is_text(unwrapped(array.data_type())) && Wrapping::Dictionary.describes(array.data_type()),
    )?;
    let result = match unwrapped(array.data_type()) {
        D::FixedSizeBinary(size) => {
            D::FixedSizeBinary(part(*size as usize, start, count).len() as i32)
        }
        other => other.clone(),
    };
    let cut = |value: &Value| {
        let range = part(bytes(value).len(), start, count);
        // Even an empty part must start between two characters.
        like_this(value, bytes(value)[..range.start].to_vec())?;
        like_this(value, bytes(value)[range].to_vec())
    };
    let stored = array.as_any_dictionary_opt().map_or(&array, |dictionary| dictionary.values());
    let stored = read::trusted(
        &stored
            .to_data()
            .into_builder()
            .nulls(None)
            .build()
            .map_err(|error| Stop::Broken(error.to_string()))?,
    );
    let hides_a_bad_cut = stored.map_err(Stop::Broken)?.iter().any(|value| cut(value).is_err());
    let expected = Expected::mapped(&result, &array, cut)?
        .noting(hides_a_bad_cut, "a string that no row shows would be cut inside a character");
    Plan::new(
        invoke!([array, start, count] substring::substring(&array, start, count)?),
        expected.maybe_wrapped(),
    )
}

fn by_characters(given: &Given<'_>) -> Verdict<Plan> {
    let (array, start, count) =
        (given.array()?, given.argument("start")?, given.argument("length")?);
    require(TEXTS[..2].contains(array.data_type()))?;
    let expected = Expected::mapped(array.data_type(), &array, |value| {
        let characters = Vec::from_iter(String::from_utf8_lossy(bytes(value)).chars());
        Ok(Value::String(
            String::from_iter(&characters[part(characters.len(), start, count)]).into(),
        ))
    })?;
    let call = if *array.data_type() == D::Utf8 {
        invoke!([array, start, count] Arc::new(substring::substring_by_char(array.as_string::<i32>(), start, count)?))
    } else {
        invoke!([array, start, count] Arc::new(substring::substring_by_char(array.as_string::<i64>(), start, count)?))
    };
    Plan::new(call, expected)
}

fn concatenation(data_type: &DataType, arrays: &[&ArrayRef]) -> Verdict<Expected> {
    let columns = arrays.iter().map(|array| input::values(array)).collect::<Verdict<Vec<_>>>()?;
    let row = |row: usize| {
        if columns.iter().any(|column| column[row] == Value::None) {
            return Ok(Value::None);
        }
        like_this(
            &columns[0][row],
            columns.iter().flat_map(|column| bytes(&column[row])).copied().collect(),
        )
    };
    Ok(Expected::new(data_type, (0..columns[0].len()).map(row)))
}

fn joined(given: &Given<'_>) -> Verdict<Plan> {
    let [left, right] = given.aligned()?;
    let data_type = match (left.data_type(), right.data_type()) {
        (D::FixedSizeBinary(size), D::FixedSizeBinary(other)) => D::FixedSizeBinary(size + other),
        (one, other) => require(one == other && is_text(one)).map(|()| one.clone())?,
    };
    let expected = concatenation(&data_type, &[&left, &right])?;
    Plan::new(invoke!([left, right] concat_elements::concat_elements_dyn(&left, &right)?), expected)
}

fn joined_many(given: &Given<'_>) -> Verdict<Plan> {
    let [first, second, third] = given.aligned()?;
    require([&first, &second, &third].iter().all(|array| *array.data_type() == D::Utf8))?;
    let expected = concatenation(&D::Utf8, &[&first, &second, &third])?;
    let call = invoke!([first, second, third]
        Arc::new(concat_elements::concat_elements_utf8_many::<i32>(&[first.as_string(), second.as_string(), third.as_string()])?));
    Plan::new(call, expected)
}
