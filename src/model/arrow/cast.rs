//! What a cast gives, as far as the documentation of `cast_with_options` says.

use arrow::datatypes::DataType;

use super::{decimals, numbers, parse, times};
use crate::{
    arrow_types::{children, decimal_parts, item_field, unwrapped},
    layout::Value,
};

/// Why the model gives no value.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum NoValue {
    /// The target type cannot hold it: a safe cast gives null, and any other an error.
    Fails,
    /// The documentation does not say.
    Unspecified,
}

pub(crate) type Cast = Result<Value, NoValue>;

pub(crate) fn cast(value: &Value, from: &DataType, to: &DataType, is_safe: bool) -> Cast {
    match convert(value, unwrapped(from), unwrapped(to), is_safe) {
        Err(NoValue::Fails) if is_safe => Ok(Value::None),
        outcome => outcome,
    }
}

fn convert<'a>(value: &Value, from: &'a DataType, to: &'a DataType, is_safe: bool) -> Cast {
    use DataType as D;
    // A map is a list of entries only to another map.
    let are_maps = matches!((from, to), (D::Map(..), D::Map(..)));
    let item = |list: &'a DataType| {
        item_field(list)
            .filter(|_| are_maps || !matches!(list, D::Map(..)))
            .map(|item| item.data_type())
    };
    let each = |items: &[Value], from, to| {
        items.iter().map(|item| cast(item, from, to, is_safe)).collect::<Result<_, _>>()
    };
    match (value, item(from), item(to)) {
        _ if from == to => Ok(value.clone()),
        _ if matches!(from, D::Union(..)) => Err(NoValue::Unspecified),
        // Whether a null becomes a null list or a list of a null.
        (Value::None, None, Some(_)) => Err(NoValue::Unspecified),
        (Value::None, ..) => Ok(Value::None),
        (Value::List(items), Some(from_item), Some(other)) => match to {
            D::FixedSizeList(_, size) if *size as usize != items.len() => Err(NoValue::Fails),
            _ => each(items, from_item, other).map(Value::List),
        },
        (_, _, Some(other)) => each(std::slice::from_ref(value), from, other).map(Value::List),
        (Value::List(items), Some(from_item), None) if matches!(from, D::FixedSizeList(_, 1)) => {
            cast(&items[0], from_item, to, is_safe)
        }
        (Value::List(_), ..) => Err(NoValue::Unspecified),
        (Value::Record(names, fields), ..) => {
            let types = children(from).into_iter().zip(children(to));
            let fields =
                fields.iter().zip(types).map(|(field, (from, to))| cast(field, from, to, is_safe));
            Ok(Value::Record(names.clone(), fields.collect::<Result<_, _>>()?))
        }
        (Value::String(bytes) | Value::Bytes(bytes), ..) => from_text(bytes, to),
        (Value::Bool(truth), ..) if to.is_string() => Ok(Value::String(truth.to_string().into())),
        (Value::Int(number), ..) if to.is_string() && from.is_integer() => {
            Ok(Value::String(number.to_string().into()))
        }
        _ if to.is_string() && from.is_decimal() => {
            let scale = decimal_parts(from).map_or(0, |(_, scale)| scale);
            let text = decimals::text(&decimals::unscaled(value)?, scale);
            Ok(Value::String(text.ok_or(NoValue::Unspecified)?.into()))
        }
        _ if from.is_temporal() || to.is_temporal() => times::cast(value, from, to),
        _ => numbers::cast(value, from, to),
    }
}

fn from_text(bytes: &[u8], to: &DataType) -> Cast {
    use DataType as D;
    let text = str::from_utf8(bytes);
    match to {
        D::FixedSizeBinary(size) if *size as usize != bytes.len() => Err(NoValue::Fails),
        D::Binary | D::LargeBinary | D::BinaryView | D::FixedSizeBinary(_) => {
            Ok(Value::Bytes(bytes.to_vec()))
        }
        _ if to.is_string() => text.map(|text| Value::String(text.into())).or(Err(NoValue::Fails)),
        _ => parse::parse(text.or(Err(NoValue::Fails))?, to),
    }
}
