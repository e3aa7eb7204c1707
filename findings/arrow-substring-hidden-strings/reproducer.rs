use arrow::array::*;
use arrow::buffer::*;
use arrow::compute::kernels::*;
use std::sync::Arc;

#[test]
fn substring_follows_the_values() {
    let a0: ArrayRef = Arc::new(StringArray::from(vec!["\u{eee0b}"]));
    let a1: ArrayRef = Arc::new(DictionaryArray::new(
        Int16Array::new(vec![].into(), Some(NullBuffer::new(BooleanBuffer::new_set(0)))),
        a0.clone(),
    ));

    let result: ArrayRef = substring::substring(&a1, 1i64, None).unwrap();
    result.to_data().validate_full().unwrap();
    assert_eq!(result.len(), 0);
}
