//! Between Awkward types and Arrow fields. Metadata carries what a `DataType` cannot say.

use arrow::datatypes::{DataType, Field};
use serde_json::{Map, Value as Json};

use super::{annotations, encoding};
use crate::{
    Error, Result,
    arrow_types::{dtype_of, item_field, unit_of},
    layout::{Dtype, Parameters, Text, TimeUnit, Type, TypeKind, Value},
};

const PARAMETERS: &str = "awkward:parameters";
const OPTION_PARAMETERS: &str = "awkward:option_parameters";
const TUPLE: &str = "awkward:tuple";
/// The size of a string of fixed size.
const SIZE: &str = "awkward:size";
/// Marks `unknown`, whose field is nullable though it is no option.
const UNKNOWN: &str = "awkward:unknown";

pub(crate) fn field(name: &str, element: &Type, data_type: &DataType) -> Field {
    let mut field = Field::new(name, data_type.clone(), encoding::is_nullable(element));
    let mut note = |key: &str, value: Option<String>| {
        if let Some(value) = value {
            field.metadata_mut().insert(key, value);
        }
    };
    let mut content = element;
    if let TypeKind::Option(inner) = &element.kind {
        note(OPTION_PARAMETERS, stated_parameters(element));
        content = inner;
    }
    note(PARAMETERS, stated_parameters(content));
    match content.kind {
        TypeKind::Unknown if !element.is_option() => note(UNKNOWN, Some("true".into())),
        TypeKind::Record(None, _) => note(TUPLE, Some("true".into())),
        TypeKind::Regular(_, size) if content.text() == Some(Text::String) => {
            note(SIZE, Some(size.to_string()));
        }
        _ => {}
    }
    annotations::apply(element, field)
}

/// The parameters that the `DataType` does not imply, as JSON.
fn stated_parameters(element: &Type) -> Option<String> {
    let is_implied =
        |key| encoding::is_encoding(key) || key == "__array__" && element.text().is_some();
    let mut stated = element.parameters.iter().filter(|(key, _)| !is_implied(key)).peekable();
    stated.peek()?;
    Some(stated.map(|(key, value)| (key, value.clone())).collect::<Json>().to_string())
}

/// The Awkward type of a field's values.
pub(crate) fn element_type(field: &Field) -> Result<Type> {
    let metadata = field.metadata();
    let with_parameters = |element: Type, key| {
        let Some(text) = metadata.get(key) else { return Ok(element) };
        let more: Map<_, _> = serde_json::from_str(text)
            .map_err(|error| Error::new(field.name(), format!("bad metadata {key}: {error}")))?;
        let all = element.parameters.clone().union(&Parameters::from_distinct(more.into_iter()));
        Ok::<_, Error>(element.with_parameters(all))
    };
    let content = with_parameters(content_type(field, field.data_type())?, PARAMETERS)?;
    let is_union = matches!(content.kind, TypeKind::Union(_));
    if !field.is_nullable() || is_union || metadata.contains_key(UNKNOWN) {
        return Ok(content);
    }
    with_parameters(Type::option(content), OPTION_PARAMETERS)
}

fn content_type(field: &Field, data_type: &DataType) -> Result<Type> {
    use DataType as D;
    Ok(match data_type {
        D::Null => TypeKind::Unknown.into(),
        D::Utf8 | D::LargeUtf8 | D::Utf8View => Type::of_text(
            Text::String,
            field.metadata().get(SIZE).and_then(|size| size.parse().ok()),
        ),
        D::Binary | D::LargeBinary | D::BinaryView => Type::of_text(Text::Bytes, None),
        D::FixedSizeBinary(size) => Type::of_text(Text::Bytes, Some(*size as usize)),
        D::FixedSizeList(item, size) => Type::regular(element_type(item)?, *size as usize),
        D::List(item)
        | D::LargeList(item)
        | D::ListView(item)
        | D::LargeListView(item)
        | D::Map(item, _) => Type::list(element_type(item)?),
        D::Struct(fields) => {
            let names = || fields.iter().map(|inner| inner.name().clone()).collect();
            let types = fields.iter().map(|inner| element_type(inner)).collect::<Result<_>>()?;
            TypeKind::Record((!field.metadata().contains_key(TUPLE)).then(names), types).into()
        }
        D::Union(fields, _) => {
            let branches = fields.iter().map(|(_, branch)| element_type(branch));
            TypeKind::Union(branches.collect::<Result<_>>()?).into()
        }
        D::Dictionary(_, values) => content_type(field, values)?,
        D::RunEndEncoded(_, values) => content_type(field, values.data_type())?,
        D::Date32 => Dtype::Datetime64(TimeUnit::Day).into(),
        D::Date64 => Dtype::Datetime64(TimeUnit::Millisecond).into(),
        D::Time32(unit) | D::Time64(unit) => Dtype::Timedelta64(unit_of(*unit)).into(),
        other => dtype_of(other)
            .ok_or_else(|| Error::new(field.name(), format!("Awkward has no type for {other}")))?
            .into(),
    })
}

/// Turns a value as read from Arrow into Awkward's: tuples lose their names, and unions their ids.
pub(crate) fn as_awkward(field: &Field, value: &mut Value) {
    fn convert(field: &Field, data_type: &DataType, value: &mut Value) {
        use DataType as D;
        match (data_type, &mut *value) {
            (D::Dictionary(_, values), _) => convert(field, values, value),
            (D::RunEndEncoded(_, values), _) => convert(field, values.data_type(), value),
            (D::Struct(fields), Value::Record(_, values)) => {
                fields.iter().zip(&mut *values).for_each(|(inner, value)| as_awkward(inner, value));
                if field.metadata().contains_key(TUPLE) {
                    *value = Value::Tuple(std::mem::take(values));
                }
            }
            (D::Union(branches, _), Value::Tuple(pair)) => {
                if let (Some(inner), Some(Value::Int(id))) = (pair.pop(), pair.pop())
                    && let Some((_, branch)) = branches.find_by_type_id(id as i8)
                {
                    *value = inner;
                    as_awkward(branch, value);
                }
            }
            (_, Value::List(items)) => {
                if let Some(item) = item_field(data_type) {
                    items.iter_mut().for_each(|value| as_awkward(item, value));
                }
            }
            _ => {}
        }
    }
    convert(field, field.data_type(), value);
}
