use arrow::array::*;
use arrow::datatypes::*;
use parquet::arrow::ArrowWriter;
use parquet::arrow::arrow_reader::*;
use parquet::file::properties::*;
use std::sync::Arc;

#[test]
fn parquet_round_trip() {
    let schema = Arc::new(Schema::new(Fields::empty()));
    let batches = [RecordBatch::try_new_with_options(
        schema.clone(),
        vec![],
        &RecordBatchOptions::new().with_row_count(Some(2)),
    )
    .unwrap()];

    let properties = WriterProperties::builder().build();
    let mut writer = ArrowWriter::try_new(Vec::new(), schema.clone(), Some(properties)).unwrap();
    batches.iter().for_each(|batch| writer.write(batch).unwrap());
    let bytes = bytes::Bytes::from(writer.into_inner().unwrap());

    let options = ArrowReaderOptions::new();
    let metadata = ArrowReaderMetadata::load(&bytes, options.clone()).unwrap();
    let builder = ParquetRecordBatchReaderBuilder::new_with_metadata(bytes, metadata.clone());
    let read: Vec<_> = builder.build().unwrap().map(Result::unwrap).collect();
    assert_eq!(read.iter().map(RecordBatch::num_rows).sum::<usize>(), 2);
}
