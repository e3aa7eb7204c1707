use arrow::array::*;
use arrow::compute::*;
use arrow::datatypes::*;
use arrow::row::*;
use std::sync::Arc;

#[test]
fn rows_sort_as_the_values_do() {
    let a0: ArrayRef = Arc::new(StringArray::from(vec!["a"]));
    let a1: ArrayRef = Arc::new(Int64Array::from_iter_values([2, 3]));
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
            vec![1, 0, 1].into(),
            Some(vec![0, 0, 1].into()),
            vec![a0.clone(), a1.clone()],
        )
        .unwrap(),
    );
    let schema = Arc::new(Schema::new(vec![Field::new("c0", a2.data_type().clone(), false)]));
    let batches = [RecordBatch::try_new(schema.clone(), vec![a2.clone()]).unwrap()];

    let converter = RowConverter::new(vec![SortField::new_with_options(
        schema.field(0).data_type().clone(),
        SortOptions { descending: true, nulls_first: true },
    )])
    .unwrap();
    let mut encoded = converter.empty_rows(0, 0);
    batches.iter().for_each(|batch| converter.append(&mut encoded, batch.columns()).unwrap());
    assert_eq!(encoded.row(2).cmp(&encoded.row(0)), std::cmp::Ordering::Less);
    assert_eq!(encoded.row(0).cmp(&encoded.row(1)), std::cmp::Ordering::Less);
}
