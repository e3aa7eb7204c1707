use arrow::array::*;
use arrow::compute::*;
use arrow::datatypes::*;
use arrow::util::display::{ArrayFormatter, FormatOptions};
use std::sync::Arc;

#[test]
fn cast_keeps_the_values() {
    let a0: ArrayRef = Arc::new(
        Decimal32Array::from_iter_values([21474837]).with_precision_and_scale(9, -2).unwrap(),
    );
    let to = DataType::UInt64;
    assert!(can_cast_types(a0.data_type(), &to));

    let options = CastOptions { safe: true, ..Default::default() };
    let result = cast_with_options(&a0, &to, &options).unwrap();
    assert_eq!(rows(&result)[0], "2147483700");
    assert_eq!(result.len(), 1);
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
