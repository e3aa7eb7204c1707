use arrow::array::*;
use arrow::buffer::*;
use arrow::compute::*;
use std::sync::Arc;

#[test]
fn concat_gives_the_rows_asked_for() {
    let a0: ArrayRef = Arc::new(BooleanArray::new(BooleanBuffer::from(vec![false]), None));
    let a1: ArrayRef =
        Arc::new(DictionaryArray::new(Int8Array::new(vec![].into(), None), a0.clone()));
    let a2: ArrayRef = Arc::new(BooleanArray::new(BooleanBuffer::new_set(0), None));
    let a3: ArrayRef = Arc::new(DictionaryArray::new(
        Int8Array::new(
            vec![0, 127].into(),
            Some(NullBuffer::new(BooleanBuffer::from(vec![false, false]))),
        ),
        a2.clone(),
    ));

    let result = concat(&[&a1, &a3]).unwrap();
    result.to_data().validate_full().unwrap();
    assert_eq!(result.len(), 2);
}
