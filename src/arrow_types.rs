//! Facts about arrow's `DataType`, which the model and the conversion share.

use arrow::datatypes::{DataType, Field, FieldRef, TimeUnit as ArrowUnit};

use crate::layout::{Dtype, TimeUnit};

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

/// The fields directly inside this type, or inside a dictionary's values. Run ends are not among them.
pub(crate) fn fields(data_type: &DataType) -> Vec<&FieldRef> {
    match data_type {
        DataType::Struct(fields) => fields.iter().collect(),
        DataType::Union(fields, _) => fields.iter().map(|(_, field)| field).collect(),
        DataType::RunEndEncoded(_, values) => vec![values],
        DataType::Dictionary(_, values) => fields(values),
        _ => item_field(data_type).into_iter().collect(),
    }
}

/// Whether each dictionary in a field is ordered, which `==` on fields ignores.
pub(crate) fn orderings(field: &Field) -> Vec<bool> {
    let inside = fields(field.data_type()).into_iter().flat_map(|inner| orderings(inner));
    field.dict_is_ordered().into_iter().chain(inside).collect()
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

/// Each dtype that Arrow has, with its natural type.
pub(crate) static DTYPES: [(Dtype, DataType); 20] = [
    (Dtype::Bool, DataType::Boolean),
    (Dtype::Int32, DataType::Int32),
    (Dtype::Int64, DataType::Int64),
    (Dtype::Int8, DataType::Int8),
    (Dtype::Int16, DataType::Int16),
    (Dtype::UInt8, DataType::UInt8),
    (Dtype::UInt16, DataType::UInt16),
    (Dtype::UInt32, DataType::UInt32),
    (Dtype::UInt64, DataType::UInt64),
    (Dtype::Float16, DataType::Float16),
    (Dtype::Float32, DataType::Float32),
    (Dtype::Float64, DataType::Float64),
    (Dtype::Datetime64(TimeUnit::Second), DataType::Timestamp(ArrowUnit::Second, None)),
    (Dtype::Datetime64(TimeUnit::Millisecond), DataType::Timestamp(ArrowUnit::Millisecond, None)),
    (Dtype::Datetime64(TimeUnit::Microsecond), DataType::Timestamp(ArrowUnit::Microsecond, None)),
    (Dtype::Datetime64(TimeUnit::Nanosecond), DataType::Timestamp(ArrowUnit::Nanosecond, None)),
    (Dtype::Timedelta64(TimeUnit::Second), DataType::Duration(ArrowUnit::Second)),
    (Dtype::Timedelta64(TimeUnit::Millisecond), DataType::Duration(ArrowUnit::Millisecond)),
    (Dtype::Timedelta64(TimeUnit::Microsecond), DataType::Duration(ArrowUnit::Microsecond)),
    (Dtype::Timedelta64(TimeUnit::Nanosecond), DataType::Duration(ArrowUnit::Nanosecond)),
];

/// The dtype whose natural type this is, whatever the time zone.
pub(crate) fn dtype_of(data_type: &DataType) -> Option<Dtype> {
    match data_type {
        DataType::Timestamp(unit, _) => Some(Dtype::Datetime64(unit_of(*unit))),
        _ => DTYPES.iter().find(|(_, natural)| natural == data_type).map(|(dtype, _)| *dtype),
    }
}

pub(crate) fn unit_of(unit: ArrowUnit) -> TimeUnit {
    match unit {
        ArrowUnit::Second => TimeUnit::Second,
        ArrowUnit::Millisecond => TimeUnit::Millisecond,
        ArrowUnit::Microsecond => TimeUnit::Microsecond,
        ArrowUnit::Nanosecond => TimeUnit::Nanosecond,
    }
}
