use arrow::array::*;
use arrow::buffer::*;
use arrow::compute::kernels::*;
use arrow::util::display::*;
use std::sync::Arc;

#[test]
fn lt_eq_follows_the_values() {
    let a0: ArrayRef = Arc::new(Int32Array::from_iter_values([1]));
    let a1: ArrayRef = Arc::new(Int32Array::new(
        vec![77, 10, 79, 20].into(),
        Some(NullBuffer::from(vec![false, true, false, true])),
    ));
    let a2: ArrayRef = Arc::new(
        RunArray::try_new(&Int32Array::from_iter_values([1, 8, 9, 11]), &a1).unwrap().slice(7, 1),
    );

    let result: ArrayRef =
        Arc::new(cmp::lt_eq(&Scalar::new(a0.clone()), &Scalar::new(a2.clone())).unwrap());
    assert_eq!(rows(&result), ["true"]);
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
