//! Reads the parameters that say how a node is encoded in Arrow.

use arrow::datatypes::{DataType, TimeUnit as ArrowUnit};

pub(crate) use crate::encodings::parameters::*;
use crate::layout::{Type, TypeKind};

/// Marks a dictionary as ordered.
pub(super) const ORDERED: &str = "arrow_ordered";
/// The name of the extension type of the node's field.
pub(super) const EXTENSION: &str = "arrow_extension";

pub(super) fn is_encoding(key: &str) -> bool {
    key == NAME || key.starts_with("arrow_")
}

pub(super) fn text<'a>(element: &'a Type, key: &str) -> Option<&'a str> {
    element.parameters.get(key)?.as_str()
}

/// A count, or 0 without one. The bound keeps an edited case small.
pub(super) fn count(element: &Type, key: &str) -> usize {
    element.parameters.get(key).and_then(|count| count.as_u64()).map_or(0, |n| n.min(1000) as usize)
}

/// The integer type that a parameter names.
pub(super) fn integer_type(element: &Type, key: &str) -> Option<DataType> {
    Some(match text(element, key)? {
        "Int8" => DataType::Int8,
        "Int16" => DataType::Int16,
        "Int32" => DataType::Int32,
        "Int64" => DataType::Int64,
        "UInt8" => DataType::UInt8,
        "UInt16" => DataType::UInt16,
        "UInt32" => DataType::UInt32,
        "UInt64" => DataType::UInt64,
        _ => return None,
    })
}

/// The date, time, interval or decimal type that an integer leaf stands for.
pub(super) fn logical_type(element: &Type) -> Option<DataType> {
    let TypeKind::Primitive(dtype) = element.kind else { return None };
    let named: DataType = text(element, NAME)?.parse().ok()?;
    let fits = match named {
        DataType::Decimal32(digits, scale) => is_decimal(digits, scale, 9),
        DataType::Decimal64(digits, scale) => is_decimal(digits, scale, 18),
        DataType::Decimal128(digits, scale) => is_decimal(digits, scale, 38),
        DataType::Decimal256(digits, scale) => is_decimal(digits, scale, 76),
        DataType::Time32(unit) => unit <= ArrowUnit::Millisecond,
        DataType::Time64(unit) => unit >= ArrowUnit::Microsecond,
        DataType::Date32 | DataType::Date64 | DataType::Interval(_) => true,
        _ => false,
    };
    (fits && dtype.integer_range().is_some()).then_some(named)
}

fn is_decimal(digits: u8, scale: i8, most: u8) -> bool {
    (1..=most).contains(&digits) && scale <= digits as i8
}

/// Whether the node is a union, or a record whose rows take turns to show one field as a union's.
pub(crate) fn is_union(element: &Type) -> bool {
    match &element.kind {
        TypeKind::Record(_, fields) => {
            (1..=128).contains(&fields.len())
                && matches!(text(element, NAME), Some("DenseUnion" | "SparseUnion"))
        }
        kind => matches!(kind, TypeKind::Union(_)),
    }
}

/// Whether a field of this type may hold nulls.
pub(super) fn is_nullable(element: &Type) -> bool {
    matches!(element.kind, TypeKind::Option(_) | TypeKind::Unknown)
        || is_union(element) && element.children().iter().any(is_nullable)
}

/// Whether the Arrow array has the layout's own values, and not ones that are derived from them.
pub(crate) fn keeps_values(element: &Type) -> bool {
    !element.any(&|inner| match inner.kind {
        TypeKind::Primitive(_) => logical_type(inner).is_some(),
        TypeKind::Record(..) => is_union(inner),
        _ => inner.text().is_some() && count(inner, PAD) > 0,
    })
}

/// Whether two types are equal, apart from the parameters of this module.
pub(crate) fn same_but_for_encodings(one: &Type, other: &Type) -> bool {
    let is_within = |one: &Type, other: &Type| {
        let mut parameters = one.parameters.iter();
        parameters.all(|(key, value)| is_encoding(key) || other.parameters.get(key) == Some(value))
    };
    let same_names = match (&one.kind, &other.kind) {
        (TypeKind::Record(names, _), TypeKind::Record(others, _)) => names == others,
        _ => true,
    };
    let mut children = one.children().iter().zip(other.children());
    same_names
        && same_node(one, other)
        && is_within(one, other)
        && is_within(other, one)
        && children.all(|(one, other)| same_but_for_encodings(one, other))
}

/// Whether the roots of two types hold the same kind of data, whatever their names.
fn same_node(one: &Type, other: &Type) -> bool {
    let same_kind = match (&one.kind, &other.kind) {
        (TypeKind::Primitive(one), TypeKind::Primitive(other)) => one == other,
        (TypeKind::Regular(_, one), TypeKind::Regular(_, other)) => one == other,
        (one, other) => std::mem::discriminant(one) == std::mem::discriminant(other),
    };
    same_kind && one.text() == other.text() && one.children().len() == other.children().len()
}

/// `element` with the slices and dictionary sizes of `own`, if both hold the same kinds of data.
pub(crate) fn padded_as(mut element: Type, padded: &Type) -> Option<Type> {
    fn adopt(element: &mut Type, padded: &Type) -> bool {
        for key in [SLICE, DICTIONARY_SIZE] {
            if element.parameters.get(key) != padded.parameters.get(key) {
                let count = padded.parameters.get(key).cloned();
                element.parameters = std::mem::take(&mut element.parameters).with(key, count);
            }
        }
        same_node(element, padded)
            && element
                .children_mut()
                .iter_mut()
                .zip(padded.children())
                .all(|(child, padded)| adopt(child, padded))
    }
    adopt(&mut element, padded).then_some(element)
}
