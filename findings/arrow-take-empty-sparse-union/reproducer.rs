use arrow::array::*;
use arrow::compute::*;
use arrow::datatypes::*;
use std::sync::Arc;

#[test]
fn take_gives_the_rows_asked_for() {
    let a0: ArrayRef = Arc::new(Int64Array::from_iter_values([]));
    let a1: ArrayRef = Arc::new(DictionaryArray::new(UInt8Array::from_iter_values([]), a0.clone()));
    let a2: ArrayRef = Arc::new(
        UnionArray::try_new(
            UnionFields::try_new(
                [0, 1],
                [
                    Field::new("x", a0.data_type().clone(), true),
                    Field::new("y", a1.data_type().clone(), false),
                ],
            )
            .unwrap(),
            vec![].into(),
            None,
            vec![a0.clone(), a1.clone()],
        )
        .unwrap(),
    );
    let a3: ArrayRef = Arc::new(UInt32Array::new_null(1));

    let result = take(&a2, &a3, None).unwrap();
    result.to_data().validate_full().unwrap();
    assert_eq!(result.len(), 1);
}
