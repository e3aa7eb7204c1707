use arrow::array::*;
use arrow::compute::*;
use arrow::datatypes::*;
use arrow::util::display::{ArrayFormatter, FormatOptions};
use std::sync::Arc;

#[test]
fn cast_keeps_the_values() {
    let a0: ArrayRef = Arc::new(Time64MicrosecondArray::from_iter_values([1, 2]));
    let to =
        DataType::Dictionary(DataType::Int8.into(), DataType::Time64(TimeUnit::Nanosecond).into());
    assert!(can_cast_types(a0.data_type(), &to));

    let options = CastOptions { safe: true, ..Default::default() };
    let result = cast_with_options(&a0, &to, &options).unwrap();
    assert_eq!(rows(&result)[0], "00:00:00.000001");
    assert_eq!(rows(&result)[1], "00:00:00.000002");
    assert_eq!(result.len(), 2);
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
