//! From a type and plain values to a layout.

use super::{
    EmptyArray, Index, IndexedArray, IndexedOptionArray, Layout, ListOffsetArray, NumpyArray,
    RecordArray, RegularArray, Text, Type, TypeKind, UnionArray, Value, pack::option_index,
    parameters::CATEGORICAL,
};
use crate::{Error, Result};

impl Layout {
    /// The [packed](Layout::packed) layout whose rows are `values`, each of type `element`.
    ///
    /// A value goes to the first union branch that can hold it.
    pub fn from_values(element: &Type, values: &[Value]) -> Result<Layout> {
        if let Some(value) = values.iter().find(|value| !element.holds(value)) {
            return Err(Error::new("values", format!("{value} is not of type {element}")));
        }
        let layout = build(element, &values.iter().collect::<Vec<_>>())?;
        layout.validate()?;
        Ok(layout)
    }
}

impl Type {
    /// Whether `value` is of this type.
    pub fn holds(&self, value: &Value) -> bool {
        let fits = |length| !matches!(self.kind, TypeKind::Regular(_, size) if size != length);
        match (&self.kind, self.text(), value) {
            (_, Some(Text::String), Value::String(bytes))
            | (_, Some(Text::Bytes), Value::Bytes(bytes)) => fits(bytes.len()),
            (TypeKind::Primitive(dtype), ..) => dtype.write(value, &mut Vec::new()),
            (TypeKind::Regular(item, _) | TypeKind::List(item), None, Value::List(items)) => {
                fits(items.len()) && items.iter().all(|value| item.holds(value))
            }
            (TypeKind::Record(None, types), _, Value::Tuple(values)) => {
                types.len() == values.len()
                    && types.iter().zip(values).all(|(field, value)| field.holds(value))
            }
            (TypeKind::Record(Some(names), types), _, Value::Record(_, values)) => {
                types.len() == values.len()
                    && names.iter().zip(types).all(|(name, field)| {
                        value.field(name).is_some_and(|value| field.holds(value))
                    })
            }
            (TypeKind::Option(content), ..) => matches!(value, Value::None) || content.holds(value),
            (TypeKind::Union(branches), ..) => branches.iter().any(|branch| branch.holds(value)),
            _ => false,
        }
    }
}

fn build(element: &Type, values: &[&Value]) -> Result<Layout> {
    if element.is_categorical() {
        return build_categorical(element, values);
    }
    let items = |item: &Type| match element.text() {
        Some(_) => {
            let bytes = values.iter().flat_map(|value| text_bytes(value)).copied().collect();
            let characters = Layout::from(NumpyArray::new(super::Dtype::UInt8, bytes));
            Ok(characters.with_parameters(item.parameters.clone()))
        }
        None => build(item, &values.iter().flat_map(|value| value.items()).collect::<Vec<_>>()),
    };
    let layout: Layout = match &element.kind {
        TypeKind::Unknown => EmptyArray::new().into(),
        TypeKind::Primitive(dtype) => {
            NumpyArray::from_values(*dtype, values.iter().copied())?.into()
        }
        TypeKind::Regular(item, size) => {
            RegularArray::new(items(item)?, *size, values.len()).into()
        }
        TypeKind::List(item) => {
            let lengths = values.iter().map(|value| value.items().len() + text_bytes(value).len());
            ListOffsetArray::new(Index::offsets_of(lengths), items(item)?).into()
        }
        TypeKind::Record(fields, types) => {
            let column = |(position, field): (usize, &Type)| {
                let cells = values.iter().filter_map(|value| match fields {
                    Some(names) => value.field(&names[position]),
                    None => value.items().get(position),
                });
                build(field, &cells.collect::<Vec<_>>())
            };
            let contents = types.iter().enumerate().map(column).collect::<Result<_>>()?;
            RecordArray::new(contents, fields.clone(), values.len()).into()
        }
        TypeKind::Option(content) => {
            let is_present = |value: &&Value| !matches!(value, Value::None);
            let present: Vec<_> = values.iter().copied().filter(is_present).collect();
            let index = option_index(values.iter().map(is_present));
            IndexedOptionArray::new(index, build(content, &present)?).into()
        }
        TypeKind::Union(branches) => {
            let mut shares = vec![Vec::new(); branches.len()];
            let (mut tags, mut index) = (Vec::new(), Vec::new());
            for &value in values {
                let tag = branches.iter().position(|branch| branch.holds(value)).unwrap_or(0);
                tags.push(tag as i64);
                index.push(shares[tag].len() as i64);
                shares[tag].push(value);
            }
            let contents = branches.iter().zip(&shares).map(|(branch, share)| build(branch, share));
            let contents = contents.collect::<Result<_>>()?;
            UnionArray::new(Index::i8(tags), Index::i64(index), contents).into()
        }
    };
    Ok(layout.with_parameters(element.parameters.clone()))
}

fn build_categorical(element: &Type, values: &[&Value]) -> Result<Layout> {
    let mut positions = std::collections::HashMap::new();
    let mut categories = Vec::new();
    let index = values.iter().map(|&value| match value {
        Value::None => -1,
        _ => *positions.entry(value.to_string()).or_insert_with(|| {
            categories.push(value);
            categories.len() as i64 - 1
        }),
    });
    let index = Index::i64(index.collect::<Vec<_>>());
    Ok(match &element.kind {
        TypeKind::Option(content) => {
            Layout::from(IndexedOptionArray::new(index, build(content, &categories)?))
                .with_parameters(element.parameters.for_categorical_node())
        }
        _ => {
            let plain =
                element.clone().with_parameters(element.parameters.clone().without(CATEGORICAL));
            Layout::from(IndexedArray::new(index, build(&plain, &categories)?))
                .with_parameters(super::Parameters::categorical())
        }
    })
}

fn text_bytes(value: &Value) -> &[u8] {
    match value {
        Value::String(bytes) | Value::Bytes(bytes) => bytes,
        _ => &[],
    }
}
