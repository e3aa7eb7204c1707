use arrow::array::*;
use arrow::compute::*;
use arrow::datatypes::*;
use std::sync::Arc;

#[test]
fn sort_to_indices_follows_the_values() {
    let a0: ArrayRef =
        Arc::new(StructArray::try_new_with_length(Fields::empty(), vec![], None, 1).unwrap());
    let a1: ArrayRef =
        Arc::new(RunArray::try_new(&Int32Array::from_iter_values([2]), &a0).unwrap());

    let result =
        sort_to_indices(&a1, Some(SortOptions { descending: false, nulls_first: true }), None)
            .unwrap();
    let sorted = take(&a1, &result, None).unwrap();
    sorted.to_data().validate_full().unwrap();
    assert_eq!(sorted.len(), 2);
}
