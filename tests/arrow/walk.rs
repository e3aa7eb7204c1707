//! Looks inside arrays for the tests.

use arrow::{
    array::{Array, ArrayRef, AsArray, make_array},
    datatypes::DataType,
};
use awkward_fuzz::generate::seeded_bytes;

pub fn inputs(count: u64) -> impl Iterator<Item = Vec<u8>> {
    (0..count).map(|seed| seeded_bytes(seed, 2048))
}

/// The arrays directly inside one, without keys or run ends.
pub fn children(array: &dyn Array) -> Vec<ArrayRef> {
    let skipped = usize::from(matches!(array.data_type(), DataType::RunEndEncoded(..)));
    array.to_data().child_data()[skipped..].iter().cloned().map(make_array).collect()
}

/// The array and all that are inside it.
pub fn nodes(array: &ArrayRef) -> Vec<ArrayRef> {
    [array.clone()].into_iter().chain(children(array).iter().flat_map(nodes)).collect()
}

/// The name of the type's variant, such as `Decimal128`.
pub fn family(array: &dyn Array) -> String {
    array.data_type().to_string().chars().take_while(char::is_ascii_alphanumeric).collect()
}

pub fn is(array: &dyn Array, name: &str) -> bool {
    family(array) == name
}

/// The offsets of a list or of strings, or nothing.
pub fn offsets(array: &dyn Array) -> Vec<i64> {
    let data = array.to_data();
    match &*family(array) {
        "List" | "Map" | "Utf8" | "Binary" => {
            data.buffer::<i32>(0)[..=data.len()].iter().map(|&at| at.into()).collect()
        }
        "LargeList" | "LargeUtf8" | "LargeBinary" => data.buffer::<i64>(0)[..=data.len()].to_vec(),
        _ => Vec::new(),
    }
}

pub fn starts_late(array: &dyn Array) -> bool {
    offsets(array).first().is_some_and(|&first| first > 0) && !array.is_empty()
}

/// Whether a null list or string has items or bytes under it.
pub fn has_junk_under_a_null(array: &dyn Array) -> bool {
    offsets(array).windows(2).enumerate().any(|(row, ends)| array.is_null(row) && ends[0] < ends[1])
}

pub fn is_fieldless_with_rows(array: &dyn Array) -> bool {
    array.as_struct_opt().is_some_and(|it| it.num_columns() == 0 && !it.is_empty())
}

pub fn has_odd_type_ids(array: &dyn Array) -> bool {
    matches!(array.data_type(), DataType::Union(fields, _) if fields.iter().zip(0..).any(|((id, _), at)| id != at))
}

/// The number of a dictionary's values, if its keys are of this type.
pub fn dictionary_size(array: &dyn Array, keys: &DataType) -> Option<usize> {
    let dictionary = array.as_any_dictionary_opt().filter(|it| it.keys().data_type() == keys)?;
    Some(dictionary.values().len())
}
