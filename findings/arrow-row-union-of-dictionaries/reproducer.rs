use arrow::array::*;
use arrow::buffer::*;
use arrow::compute::*;
use arrow::datatypes::*;
use arrow::row::*;
use arrow::util::display::{ArrayFormatter, FormatOptions};
use std::sync::Arc;

#[test]
fn row_format_round_trip() {
    let a0: ArrayRef = Arc::new(BinaryArray::from(Vec::<&[u8]>::new()));
    let a1: ArrayRef = Arc::new(DictionaryArray::new(Int16Array::new_null(1), a0.clone()));
    let a2: ArrayRef =
        Arc::new(Int64Array::new(vec![77].into(), Some(NullBuffer::from(vec![false]))));
    let a3: ArrayRef = Arc::new(
        UnionArray::try_new(
            UnionFields::try_new(
                [0, 1],
                [
                    Field::new("0", a1.data_type().clone(), true),
                    Field::new("1", a2.data_type().clone(), true),
                ],
            )
            .unwrap(),
            vec![0, 1].into(),
            Some(vec![0, 0].into()),
            vec![a1.clone(), a2.clone()],
        )
        .unwrap(),
    );
    let schema = Arc::new(Schema::new(vec![Field::new("c0", a3.data_type().clone(), true)]));
    let batches = [RecordBatch::try_new(schema.clone(), vec![a3.clone()]).unwrap()];

    let converter = RowConverter::new(vec![SortField::new_with_options(
        schema.field(0).data_type().clone(),
        SortOptions { descending: false, nulls_first: true },
    )])
    .unwrap();
    let mut encoded = converter.empty_rows(0, 0);
    batches.iter().for_each(|batch| converter.append(&mut encoded, batch.columns()).unwrap());
    let columns = converter.convert_rows(&encoded).unwrap();
    columns[0].to_data().validate_full().unwrap();
    assert_eq!(columns[0].len(), 2);
    assert_eq!(rows(&columns[0]), ["null", "null"]);
}

fn rows(array: &dyn Array) -> Vec<String> {
    let formatter =
        ArrayFormatter::try_new(array, &FormatOptions::new().with_null("null")).unwrap();
    let nulls = array.logical_nulls();
    let is_null = |row| nulls.as_ref().is_some_and(|nulls| nulls.is_null(row));
    (0..array.len())
        .map(|row| if is_null(row) { "null".into() } else { formatter.value(row).to_string() })
        .collect()
}
