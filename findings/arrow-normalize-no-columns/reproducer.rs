use arrow::array::*;
use arrow::datatypes::*;
use std::sync::Arc;

#[test]
fn recordbatch_normalize_follows_the_values() {
    let schema = Arc::new(Schema::new(Fields::empty()));
    let batches = [RecordBatch::try_new_with_options(
        schema.clone(),
        vec![],
        &RecordBatchOptions::new().with_row_count(Some(2)),
    )
    .unwrap()];

    let result: ArrayRef = {
        let (fields, columns, _) =
            StructArray::from(batches[0].normalize(".", None).unwrap()).into_parts();
        let fields = fields.iter().map(|field| Field::clone(field).with_nullable(true));
        Arc::new(
            StructArray::try_new_with_length(
                fields.collect(),
                columns,
                None,
                batches[0].num_rows(),
            )
            .unwrap(),
        )
    };
    result.to_data().validate_full().unwrap();
    assert_eq!(result.len(), 2);
}
