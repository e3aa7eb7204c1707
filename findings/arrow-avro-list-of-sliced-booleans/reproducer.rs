use arrow::array::*;
use arrow::buffer::*;
use arrow::datatypes::*;
use arrow::util::display::*;
use arrow_avro::{self as avro, writer::format::AvroOcfFormat};
use std::sync::Arc;

#[test]
fn avro_round_trip() {
    let a0: ArrayRef = Arc::new(BooleanArray::new(
        BooleanBuffer::from(vec![true, true, true, true, false]).slice(3, 2),
        None,
    ));
    let a1: ArrayRef = Arc::new(ListArray::new(
        Field::new("item", a0.data_type().clone(), false).into(),
        OffsetBuffer::new(vec![0, 2].into()),
        a0.clone(),
        None,
    ));
    let schema = Arc::new(Schema::new(vec![Field::new("c0", a1.data_type().clone(), false)]));
    let batches = [RecordBatch::try_new(schema.clone(), vec![a1.clone()]).unwrap()];

    let read: Vec<RecordBatch> = {
        let writing = avro::writer::WriterBuilder::new(batches[0].schema().as_ref().clone())
            .with_compression(None);
        let mut writer = writing.build::<_, AvroOcfFormat>(Vec::new()).unwrap();
        batches.iter().try_for_each(|batch| writer.write(batch)).unwrap();
        writer.finish().unwrap();
        let bytes = writer.into_inner();
        let reading =
            avro::reader::ReaderBuilder::new().with_batch_size(1024).with_utf8_view(false);
        reading.build(bytes.as_slice()).unwrap().collect::<Result<_, _>>().unwrap()
    };
    assert_eq!(read.iter().map(RecordBatch::num_rows).sum::<usize>(), 1);
    let got: Vec<_> = read.iter().flat_map(|batch| rows(batch.column(0))).collect();
    assert_eq!(got, ["[true, false]"]);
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
