use arrow::array::*;
use arrow::buffer::*;
use arrow::compute::*;
use arrow::datatypes::*;
use std::sync::Arc;

#[test]
fn lexsort_follows_the_values() {
    let a0: ArrayRef = Arc::new(StringArray::from(vec!["00", "a"]));
    let a1: ArrayRef = Arc::new(Int64Array::from_iter_values([2]));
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
            vec![0, 0, 1].into(),
            Some(vec![0, 1, 0].into()),
            vec![a0.clone(), a1.clone()],
        )
        .unwrap(),
    );
    let a3: ArrayRef = Arc::new(StructArray::new(
        vec![Field::new("x", a2.data_type().clone(), false)].into(),
        vec![a2.clone()],
        Some(NullBuffer::from(vec![false, true, true])),
    ));
    let a4: ArrayRef =
        Arc::new(RunArray::try_new(&Int16Array::from_iter_values([1, 2, 3]), &a3).unwrap());

    let result = lexsort(
        &[SortColumn {
            values: a4.clone(),
            options: Some(SortOptions { descending: false, nulls_first: true }),
        }],
        None,
    )
    .unwrap();
    result[0].to_data().validate_full().unwrap();
    assert_eq!(result[0].len(), 3);
}
