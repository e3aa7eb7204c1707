use arrow::array::*;
use arrow::buffer::*;
use arrow::datatypes::*;
use arrow::util::display::*;
use std::sync::Arc;

#[test]
fn recordbatch_normalize_follows_the_values() {
    let a0: ArrayRef = Arc::new(Int64Array::from_iter_values([77, 1, 2]));
    let a1: ArrayRef = Arc::new(
        UnionArray::try_new(
            UnionFields::try_new([0], [Field::new("x", a0.data_type().clone(), false)]).unwrap(),
            vec![0, 0, 0].into(),
            None,
            vec![a0.clone()],
        )
        .unwrap(),
    );
    let a2: ArrayRef = Arc::new(StructArray::new(
        vec![Field::new("x", a1.data_type().clone(), false)].into(),
        vec![a1.clone()],
        Some(NullBuffer::from(vec![false, true, true])),
    ));
    let schema = Arc::new(Schema::new(vec![Field::new("c0", a2.data_type().clone(), true)]));
    let batches = [RecordBatch::try_new(schema.clone(), vec![a2.clone()]).unwrap()];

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
    assert_eq!(rows(&result), ["{c0.x: null}", "{c0.x: {x=1}}", "{c0.x: {x=2}}"]);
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
