use arrow::array::*;
use arrow::buffer::*;
use arrow::datatypes::*;
use std::sync::Arc;

#[test]
fn extend_dictionary_follows_the_values() {
    let a0: ArrayRef = Arc::new(Int32Array::from_iter_values([]));
    let a1: ArrayRef = Arc::new(DictionaryArray::new(
        Int8Array::new(vec![].into(), Some(NullBuffer::new(BooleanBuffer::new_set(0)))),
        a0.clone(),
    ));
    let a2: ArrayRef = Arc::new(Int32Array::from_iter_values([77]));
    let a3: ArrayRef = Arc::new(DictionaryArray::new(Int8Array::from_iter_values([]), a2.clone()));

    let result: ArrayRef = {
        let mut builder = PrimitiveDictionaryBuilder::<Int8Type, Int32Type>::new();
        builder.extend_dictionary(&a1.as_dictionary().downcast_dict().unwrap()).unwrap();
        builder.append_null();
        builder.extend_dictionary(&a3.as_dictionary().downcast_dict().unwrap()).unwrap();
        Arc::new(builder.finish())
    };
    result.to_data().validate_full().unwrap();
    assert_eq!(result.len(), 1);
}
