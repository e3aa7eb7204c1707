use arrow::array::*;
use arrow::compute::*;
use arrow::datatypes::*;
use arrow::util::display::*;
use std::sync::Arc;

#[test]
fn cast_to_text_and_back_follows_the_values() {
    let a0: ArrayRef = Arc::new(IntervalYearMonthArray::from_iter_values([-2147483641]));

    let result: ArrayRef = cast(&cast(&a0, &DataType::Utf8View).unwrap(), a0.data_type()).unwrap();
    assert_eq!(rows(&result), ["-178956971 years 11 mons"]);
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
