use arrow::array::*;
use arrow::buffer::*;
use arrow::compute::*;
use arrow::datatypes::*;
use std::sync::Arc;

#[test]
fn lexsort_follows_the_values() {
    let a0: ArrayRef = Arc::new(BooleanArray::new(BooleanBuffer::from(vec![true]), None));
    let a1: ArrayRef = Arc::new(Int64Array::new(vec![].into(), None));
    let a2: ArrayRef = Arc::new(
        UnionArray::try_new(
            UnionFields::try_new(
                [0, 1],
                [
                    Field::new("0", a0.data_type().clone(), false),
                    Field::new("1", a1.data_type().clone(), false),
                ],
            )
            .unwrap(),
            vec![0].into(),
            Some(vec![0].into()),
            vec![a0.clone(), a1.clone()],
        )
        .unwrap(),
    );
    let a3: ArrayRef = Arc::new(
        StructArray::try_new_with_length(
            vec![Field::new("x", a2.data_type().clone(), false)].into(),
            vec![a2.clone()],
            Some(NullBuffer::new(BooleanBuffer::from(vec![false]))),
            1,
        )
        .unwrap(),
    );
    let a4: ArrayRef =
        Arc::new(RunArray::try_new(&Int16Array::new(vec![1].into(), None), &a3).unwrap());

    let result = lexsort(
        &[SortColumn {
            values: a4.clone(),
            options: Some(SortOptions { descending: false, nulls_first: true }),
        }],
        None,
    )
    .unwrap();
    result[0].to_data().validate_full().unwrap();
    assert_eq!(result[0].len(), 1);
}
