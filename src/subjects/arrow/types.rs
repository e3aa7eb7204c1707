//! Walks over a `DataType`.

use arrow::datatypes::{DataType, Field, FieldRef};

/// The field of the items of any kind of list, or of the entries of a map.
pub(crate) fn item_field(data_type: &DataType) -> Option<&FieldRef> {
    match data_type {
        DataType::List(item)
        | DataType::LargeList(item)
        | DataType::ListView(item)
        | DataType::LargeListView(item)
        | DataType::FixedSizeList(item, _)
        | DataType::Map(item, _) => Some(item),
        _ => None,
    }
}

/// The types directly inside this one. Keys and run ends are not among them.
pub(crate) fn children(data_type: &DataType) -> Vec<&DataType> {
    match data_type {
        DataType::Struct(fields) => fields.iter().map(|field| field.data_type()).collect(),
        DataType::Union(fields, _) => fields.iter().map(|(_, field)| field.data_type()).collect(),
        DataType::Dictionary(_, values) => vec![values],
        DataType::RunEndEncoded(_, values) => vec![values.data_type()],
        _ => item_field(data_type).map(|item| item.data_type()).into_iter().collect(),
    }
}

/// Whether `test` holds for this type or any inside it.
pub(crate) fn any(data_type: &DataType, test: &impl Fn(&DataType) -> bool) -> bool {
    test(data_type) || children(data_type).into_iter().any(|child| any(child, test))
}

/// The type under any dictionaries and runs.
pub(crate) fn unwrapped(data_type: &DataType) -> &DataType {
    match data_type {
        DataType::Dictionary(_, values) => unwrapped(values),
        DataType::RunEndEncoded(_, values) => unwrapped(values.data_type()),
        _ => data_type,
    }
}

/// The name of the variant, such as `Decimal128`.
pub(crate) fn family(data_type: &DataType) -> &'static str {
    macro_rules! name_of {
        ($($name:ident)+) => {
            match data_type { $(DataType::$name { .. } => stringify!($name)),+ }
        };
    }
    name_of!(
        Null Boolean Int8 Int16 Int32 Int64 UInt8 UInt16 UInt32 UInt64 Float16 Float32 Float64
        Timestamp Date32 Date64 Time32 Time64 Duration Interval Binary FixedSizeBinary LargeBinary
        BinaryView Utf8 LargeUtf8 Utf8View List ListView FixedSizeList LargeList LargeListView Struct
        Union Dictionary Decimal32 Decimal64 Decimal128 Decimal256 Map RunEndEncoded
    )
}

/// The precision and scale of a decimal type.
pub(crate) fn decimal_parts(data_type: &DataType) -> Option<(u8, i8)> {
    match *data_type {
        DataType::Decimal32(digits, scale)
        | DataType::Decimal64(digits, scale)
        | DataType::Decimal128(digits, scale)
        | DataType::Decimal256(digits, scale) => Some((digits, scale)),
        _ => None,
    }
}

/// The type with the fields directly inside it changed. Run ends stay as they are.
pub(crate) fn map_fields(data_type: &DataType, change: &impl Fn(&Field) -> Field) -> DataType {
    use DataType as D;
    let changed = |field: &FieldRef| FieldRef::new(change(field));
    match data_type {
        D::List(item) => D::List(changed(item)),
        D::LargeList(item) => D::LargeList(changed(item)),
        D::ListView(item) => D::ListView(changed(item)),
        D::LargeListView(item) => D::LargeListView(changed(item)),
        D::FixedSizeList(item, size) => D::FixedSizeList(changed(item), *size),
        D::Map(entries, is_sorted) => D::Map(changed(entries), *is_sorted),
        D::Struct(fields) => D::Struct(fields.iter().map(changed).collect()),
        D::Union(fields, mode) => {
            D::Union(fields.iter().map(|(id, field)| (id, changed(field))).collect(), *mode)
        }
        D::RunEndEncoded(ends, values) => D::RunEndEncoded(ends.clone(), changed(values)),
        other => other.clone(),
    }
}

/// The type with each dictionary in it replaced by its values.
pub(crate) fn without_dictionaries(data_type: &DataType) -> DataType {
    match data_type {
        DataType::Dictionary(_, values) => without_dictionaries(values),
        _ => {
            map_fields(data_type, &|field| retyped(field, without_dictionaries(field.data_type())))
        }
    }
}

pub(crate) fn retyped(field: &Field, data_type: DataType) -> Field {
    field.clone().with_data_type(data_type)
}

/// The type with no field's name, nullability or metadata.
pub(crate) fn skeleton(data_type: &DataType) -> DataType {
    match data_type {
        DataType::Dictionary(keys, values) => {
            DataType::Dictionary(keys.clone(), skeleton(values).into())
        }
        _ => map_fields(data_type, &|field| Field::new("", skeleton(field.data_type()), true)),
    }
}
