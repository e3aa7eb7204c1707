use arrow::array::*;
use arrow::buffer::*;
use arrow::datatypes::*;
use arrow_avro::{self as avro, writer::format::AvroOcfFormat};
use std::sync::Arc;

#[test]
fn avro_round_trip() {
    let a0: ArrayRef = Arc::new(StringArray::new(
        OffsetBuffer::new(vec![0, 2].into()),
        Buffer::from(b"00"),
        Some(NullBuffer::from(vec![false])),
    ));
    let a1: ArrayRef =
        Arc::new(Int64Array::new(vec![77].into(), Some(NullBuffer::from(vec![false]))));
    let a2: ArrayRef = Arc::new(
        UnionArray::try_new(
            UnionFields::try_new(
                [0, 1],
                [
                    Field::new("0", a0.data_type().clone(), true),
                    Field::new("1", a1.data_type().clone(), true),
                ],
            )
            .unwrap(),
            vec![0, 1].into(),
            Some(vec![0, 0].into()),
            vec![a0.clone(), a1.clone()],
        )
        .unwrap(),
    );
    let schema = Arc::new(Schema::new(vec![Field::new("c0", a2.data_type().clone(), true)]));
    let batches = [RecordBatch::try_new(schema.clone(), vec![a2.clone()]).unwrap()];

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
    assert_eq!(read.iter().map(RecordBatch::num_rows).sum::<usize>(), 2);
}
