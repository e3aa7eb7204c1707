use arrow::array::*;
use arrow::buffer::*;
use arrow::compute::*;
use std::sync::Arc;

#[test]
fn concat_gives_the_rows_asked_for() {
    let a0: ArrayRef = Arc::new(Int64Array::from_iter_values([1, 2]));
    let a1: ArrayRef = Arc::new(DictionaryArray::new(
        Int8Array::new(vec![0, 127, 1].into(), Some(NullBuffer::from(vec![true, false, true]))),
        a0.clone(),
    ));
    let a2: ArrayRef = Arc::new(Int64Array::from_iter_values([10, 20]));
    let a3: ArrayRef = Arc::new(DictionaryArray::new(
        Int8Array::new(vec![0, 127, 1].into(), Some(NullBuffer::from(vec![true, false, true]))),
        a2.clone(),
    ));

    let result = concat(&[&a1, &a3]).unwrap();
    result.to_data().validate_full().unwrap();
    assert_eq!(result.len(), 6);
}
