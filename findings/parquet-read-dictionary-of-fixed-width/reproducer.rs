use arrow::array::*;
use arrow::datatypes::*;
use parquet::arrow::ArrowWriter;
use parquet::arrow::arrow_reader::*;
use parquet::file::properties::*;
use std::sync::Arc;

#[test]
fn parquet_round_trip() {
    let a0: ArrayRef = Arc::new(IntervalYearMonthArray::from_iter_values([1, 2]));
    let a1: ArrayRef =
        Arc::new(DictionaryArray::new(UInt64Array::from_iter_values([0, 1]), a0.clone()));
    let schema = Arc::new(Schema::new(vec![Field::new("c0", a1.data_type().clone(), false)]));
    let batches = [RecordBatch::try_new(schema.clone(), vec![a1.clone()]).unwrap()];

    let properties = WriterProperties::builder().build();
    let mut writer = ArrowWriter::try_new(Vec::new(), schema.clone(), Some(properties)).unwrap();
    batches.iter().for_each(|batch| writer.write(batch).unwrap());
    let bytes = bytes::Bytes::from(writer.into_inner().unwrap());

    let metadata = ArrowReaderMetadata::load(&bytes, ArrowReaderOptions::new()).unwrap();
    let builder = ParquetRecordBatchReaderBuilder::new_with_metadata(bytes, metadata.clone());
    let read: Vec<_> = builder.build().unwrap().map(Result::unwrap).collect();
    assert_eq!(read.iter().map(RecordBatch::num_rows).sum::<usize>(), 2);
}
