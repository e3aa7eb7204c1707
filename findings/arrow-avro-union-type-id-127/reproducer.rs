use arrow::array::*;
use arrow::datatypes::*;
use arrow_avro::{self as avro, writer::format::AvroOcfFormat};
use std::sync::Arc;

#[test]
fn avro_round_trip() {
    let a0: ArrayRef = Arc::new(StringArray::from(vec!["a"]));
    let a1: ArrayRef = Arc::new(Int64Array::from_iter_values([2]));
    let a2: ArrayRef = Arc::new(
        UnionArray::try_new(
            UnionFields::try_new(
                [0, 127],
                [
                    Field::new("0", a0.data_type().clone(), false),
                    Field::new("1", a1.data_type().clone(), false),
                ],
            )
            .unwrap(),
            vec![0, 127].into(),
            Some(vec![0, 0].into()),
            vec![a0.clone(), a1.clone()],
        )
        .unwrap(),
    );
    let schema = Arc::new(Schema::new(vec![Field::new("c0", a2.data_type().clone(), false)]));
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
