use arrow::array::*;
use arrow::buffer::*;
use arrow::datatypes::*;
use parquet::arrow::ArrowWriter;
use parquet::arrow::arrow_reader::*;
use parquet::file::properties::*;
use std::sync::Arc;

#[test]
fn parquet_round_trip() {
    let a0: ArrayRef =
        Arc::new(FixedSizeBinaryArray::try_new_with_len(1, Buffer::from(b""), None, 0).unwrap());
    let a1: ArrayRef = Arc::new(DictionaryArray::new(
        UInt64Array::new(vec![0, 127].into(), Some(NullBuffer::from(vec![false, false]))),
        a0.clone(),
    ));
    let a2: ArrayRef = Arc::new(StructArray::new(
        vec![Field::new("x", a1.data_type().clone(), false)].into(),
        vec![a1.clone()],
        Some(NullBuffer::from(vec![false, false])),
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
    assert_eq!(read.iter().map(RecordBatch::num_rows).sum::<usize>(), 2);
}
