use arrow::array::*;
use arrow::buffer::*;
use arrow::compute::kernels::*;
use std::sync::Arc;

#[test]
fn lt_follows_the_values() {
    let a0: ArrayRef =
        Arc::new(Int64Array::new(vec![77].into(), Some(NullBuffer::from(vec![false]))));
    let a1: ArrayRef = Arc::new(DictionaryArray::new(Int16Array::from_iter_values([]), a0.clone()));
    let a2: ArrayRef = Arc::new(Int64Array::from_iter_values([77, 78]));
    let a3: ArrayRef = Arc::new(
        RunArray::try_new(&Int16Array::from_iter_values([1, 8]), &a2).unwrap().slice(7, 0),
    );

    let result: ArrayRef = Arc::new(cmp::lt(&a1, &a3).unwrap());
    result.to_data().validate_full().unwrap();
    assert_eq!(result.len(), 0);
}
