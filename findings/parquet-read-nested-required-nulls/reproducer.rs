use arrow::array::*;
use arrow::buffer::*;
use arrow::datatypes::*;
use parquet::arrow::ArrowWriter;
use parquet::arrow::arrow_reader::*;
use parquet::file::properties::*;
use std::sync::Arc;

#[test]
fn parquet_round_trip() {
    let a0: ArrayRef = Arc::new(Int64Array::new(
        vec![77, 1, 2].into(),
        Some(NullBuffer::from(vec![false, true, true])),
    ));
    let a1: ArrayRef = Arc::new(FixedSizeListArray::new(
        Field::new("item", a0.data_type().clone(), false).into(),
        1,
        a0.clone(),
        Some(NullBuffer::from(vec![false, true, true])),
    ));
    let a2: ArrayRef = Arc::new(StructArray::new(
        vec![Field::new("x", a1.data_type().clone(), false)].into(),
        vec![a1.clone()],
        Some(NullBuffer::from(vec![false, true, true])),
    ));
    let schema = Arc::new(Schema::new(vec![Field::new("c0", a2.data_type().clone(), true)]));
    let batches = [RecordBatch::try_new(schema.clone(), vec![a2.clone()]).unwrap()];

    let properties = WriterProperties::builder().build();
    let mut writer = ArrowWriter::try_new(Vec::new(), schema.clone(), Some(properties)).unwrap();
    batches.iter().for_each(|batch| writer.write(batch).unwrap());
    let bytes = bytes::Bytes::from(writer.into_inner().unwrap());

    let metadata = ArrowReaderMetadata::load(&bytes, ArrowReaderOptions::new()).unwrap();
    let builder = ParquetRecordBatchReaderBuilder::new_with_metadata(bytes, metadata.clone());
    let read: Vec<_> = builder.build().unwrap().map(Result::unwrap).collect();
    assert_eq!(read.iter().map(RecordBatch::num_rows).sum::<usize>(), 3);
    read.iter().for_each(|batch| batch.column(0).to_data().validate_full().unwrap());
}
