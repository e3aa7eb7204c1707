use arrow::array::*;
use arrow::buffer::*;
use arrow::datatypes::*;
use arrow::json::{ReaderBuilder, StructMode, writer::*};
use arrow::util::display::{ArrayFormatter, FormatOptions};
use std::sync::Arc;

#[test]
fn json_round_trip() {
    let a0: ArrayRef = Arc::new(BooleanArray::new(
        BooleanBuffer::from(vec![false]),
        Some(NullBuffer::new(BooleanBuffer::from(vec![false]))),
    ));
    let a1: ArrayRef =
        Arc::new(DictionaryArray::new(Int32Array::new(vec![0].into(), None), a0.clone()));
    let schema = Arc::new(Schema::new(vec![Field::new("c0", a1.data_type().clone(), true)]));
    let batches = [RecordBatch::try_new(schema.clone(), vec![a1.clone()]).unwrap()];

    let builder =
        WriterBuilder::new().with_struct_mode(StructMode::ObjectOnly).with_explicit_nulls(false);
    let mut writer = builder.build::<_, LineDelimited>(Vec::new());
    batches.iter().for_each(|batch| writer.write(batch).unwrap());
    writer.finish().unwrap();
    let text = writer.into_inner();

    let schema = Arc::new(Schema::new(vec![Field::new("c0", DataType::Boolean, true)]));
    let reader = ReaderBuilder::new(schema.clone())
        .with_struct_mode(StructMode::ObjectOnly)
        .build(text.as_slice())
        .unwrap();
    let read: Vec<_> = reader.map(Result::unwrap).collect();
    assert_eq!(read.iter().map(RecordBatch::num_rows).sum::<usize>(), 1);
    let got: Vec<_> = read.iter().flat_map(|batch| rows(batch.column(0))).collect();
    assert_eq!(got, ["null"]);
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
