//! Arrow's usual constructors, for the arrays that they build exactly.

use arrow::{
    array::{Array, AsArray},
    datatypes::DataType,
};

use super::{primitives, vector};
use crate::{layout::Value, subjects::arrow::read};

/// `None` if the array has something that only its buffers can say: a value under a null, a null
/// buffer without nulls, or bytes that no row shows.
pub(super) fn from_values(array: &dyn Array, kind: &str) -> Option<String> {
    let is_shifted = array.nulls().is_some_and(|nulls| nulls.offset() > 0);
    if is_shifted || array.nulls().is_some() && array.null_count() == 0 {
        return None;
    }
    let data = array.to_data();
    let stored = read::checked(&data.clone().into_builder().nulls(None).build().ok()?).ok()?;
    let is_hidden = |(row, value): (usize, &Value)| array.is_null(row) && !is_blank(value);
    if stored.iter().enumerate().any(is_hidden) {
        return None;
    }
    let rows = |literal: &dyn Fn(&Value) -> String| {
        let row = |(row, value)| match (array.null_count(), array.is_null(row)) {
            (0, _) => literal(value),
            (_, true) => "None".to_owned(),
            (_, false) => format!("Some({})", literal(value)),
        };
        vector(stored.iter().enumerate().map(row))
    };
    let list = |item: &str, literal: &dyn Fn(&Value) -> String| match array.null_count() {
        _ if array.is_empty() => format!("Vec::<{item}>::new()"),
        nulls if nulls == array.len() => format!("vec![None::<{item}>; {nulls}]"),
        _ => rows(literal),
    };
    let is_packed =
        || data.buffers()[1].len() == stored.iter().map(|it| bytes(it).len()).sum::<usize>();
    let values = match array.data_type() {
        DataType::Boolean if array.as_boolean().values().offset() == 0 => {
            list("bool", &|value| (*value == Value::Bool(true)).to_string())
        }
        DataType::Utf8 | DataType::LargeUtf8 if is_packed() => {
            list("&str", &|value| format!("{:?}", String::from_utf8_lossy(bytes(value))))
        }
        DataType::Binary | DataType::LargeBinary if is_packed() => {
            list("&[u8]", &|value| format!("&b\"{}\"[..]", bytes(value).escape_ascii()))
        }
        DataType::Float16 => return None,
        primitive if primitive.is_primitive() => {
            let literal = |value: &Value| primitives::literal(primitive, value);
            let constructor = if array.null_count() > 0 { "from_iter" } else { "from_iter_values" };
            let values = match array.null_count() {
                nulls if nulls > 0 && nulls == array.len() => format!("new_null({nulls})"),
                _ => {
                    let rows = rows(&literal);
                    format!("{constructor}({})", rows.strip_prefix("vec!").unwrap_or(&rows))
                }
            };
            return Some(primitives::constructed(primitive, &values));
        }
        _ => return None,
    };
    Some(format!("{kind}Array::from({values})"))
}

fn bytes(value: &Value) -> &[u8] {
    match value {
        Value::String(bytes) | Value::Bytes(bytes) => bytes,
        _ => &[],
    }
}

/// What the usual constructors put under a null.
fn is_blank(value: &Value) -> bool {
    match value {
        Value::String(bytes) | Value::Bytes(bytes) => bytes.is_empty(),
        Value::Datetime(ticks, _) | Value::Timedelta(ticks, _) => *ticks == 0,
        _ => [Value::Bool(false), Value::Int(0), Value::Float(0.0)].contains(value),
    }
}
