//! The words of the text: how a line splits, and how a value is spelt.

use super::scalars;
use crate::{Dtype, Error, Result, Type, Value, layout::Text};

/// Each character that stands outside double quotes, with its position.
pub(super) fn unquoted(text: &str) -> impl Iterator<Item = (usize, char)> {
    let (mut is_inside, mut is_escaped) = (false, false);
    text.char_indices().filter(move |&(_, character)| {
        let is_quote = character == '"' && !is_escaped;
        is_escaped = is_inside && character == '\\' && !is_escaped;
        is_inside ^= is_quote;
        !is_inside && !is_quote
    })
}

/// The parts between the separators that stand outside quotes, trimmed.
pub(super) fn split(text: &str, is_separator: impl Fn(char) -> bool) -> Vec<&str> {
    let (mut parts, mut start) = (Vec::new(), 0);
    for (position, separator) in unquoted(text).filter(|&(_, it)| is_separator(it)) {
        parts.push(text[start..position].trim());
        start = position + separator.len_utf8();
    }
    parts.push(text[start..].trim());
    parts
}

/// How a character changes the number of open brackets.
pub(super) fn nesting(character: char) -> isize {
    isize::from("{[(".contains(character)) - isize::from("}])".contains(character))
}

/// A `*` stands for any part of one name.
pub(crate) fn matches(pattern: &str, path: &str) -> bool {
    let Some((start, rest)) = pattern.split_once('*') else { return pattern == path };
    let Some(path) = path.strip_prefix(start) else { return false };
    let name_end = path.find(['.', '[']).unwrap_or(path.len());
    (0..=name_end).any(|end| path.get(end..).is_some_and(|tail| matches(rest, tail)))
}

/// The value of a leaf that a word stands for.
pub(super) fn read_value(leaf: &Type, word: &str) -> Result<Value> {
    let value = match scalars::dtype(leaf) {
        Some(Dtype::Bool) => word.to_lowercase().parse().ok().map(Value::Bool),
        Some(dtype) if dtype.is_float() => {
            let number = word.parse().ok().filter(|number: &f64| !number.is_nan());
            number.map(|number| scalars::nearest(dtype, number))
        }
        Some(dtype) => word.parse().ok().and_then(|number| {
            let fits = dtype.integer_range().is_none_or(|range| range.contains(&number));
            fits.then(|| scalars::whole(dtype, number))
        }),
        None if leaf.text() == Some(Text::String) => {
            serde_json::from_str::<String>(word).ok().map(|text| Value::String(text.into_bytes()))
        }
        None => None,
    };
    let hint = if leaf.text().is_some() { "; put a string in double quotes" } else { "" };
    (value.filter(|value| leaf.holds(value)))
        .ok_or_else(|| Error::here(format!("{word} is no value of type {leaf}{hint}")))
}

/// The word that [`read_value`] reads, if there is one.
#[cfg(feature = "cli")]
pub(super) fn write_value(leaf: &Type, value: &Value) -> Option<String> {
    Some(match value {
        Value::Float(number) if scalars::dtype(leaf) == Some(Dtype::Float32) => {
            format!("{:?}", *number as f32)
        }
        Value::Float(number) => format!("{number:?}"),
        Value::Bool(_) | Value::Int(_) => value.to_string(),
        Value::Datetime(ticks, _) | Value::Timedelta(ticks, _) => ticks.to_string(),
        Value::String(bytes) => {
            crate::layout::literal::JsonString(str::from_utf8(bytes).ok()?).to_string()
        }
        _ => return None,
    })
}
