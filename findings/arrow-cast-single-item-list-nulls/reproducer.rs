use arrow::array::*;
use arrow::buffer::*;
use arrow::compute::*;
use arrow::datatypes::*;
use arrow::util::display::{ArrayFormatter, FormatOptions};
use std::sync::Arc;

#[test]
fn cast_keeps_the_values() {
    let a0: ArrayRef = Arc::new(Int64Array::from_iter_values([1, 2, 3]));
    let a1: ArrayRef = Arc::new(FixedSizeListArray::new(
        Field::new("item", a0.data_type().clone(), false).into(),
        1,
        a0.clone(),
        Some(NullBuffer::from(vec![true, false, true])),
    ));
    let to = DataType::Int64;
    assert!(can_cast_types(a1.data_type(), &to));

    let options = CastOptions { safe: true, ..Default::default() };
    let result = cast_with_options(&a1, &to, &options).unwrap();
    assert_eq!(rows(&result)[0], "1");
    assert_eq!(rows(&result)[1], "null");
    assert_eq!(rows(&result)[2], "3");
    assert_eq!(result.len(), 3);
}

fn rows(array: &dyn Array) -> Vec<String> {
    let formatter =
        ArrayFormatter::try_new(array, &FormatOptions::new().with_null("null")).unwrap();
    let nulls = array.logical_nulls();
    let is_null = |row| nulls.as_ref().is_some_and(|nulls| nulls.is_null(row));
    (0..array.len())
        .map(|row| if is_null(row) { "null".into() } else { formatter.value(row).to_string() })
        .collect()
}
