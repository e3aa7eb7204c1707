use arrow::array::*;
use arrow::compute::kernels::*;
use arrow::util::display::*;
use std::sync::Arc;

#[test]
fn regexp_match_follows_the_values() {
    let a0: ArrayRef = Arc::new(StringArray::from(vec![""]));
    let a1: ArrayRef = Arc::new(StringArray::from(vec!["(a)?"]));

    let result: ArrayRef = regexp::regexp_match(&a0, &a1, None).unwrap();
    assert_eq!(rows(&result), ["[null]"]);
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
