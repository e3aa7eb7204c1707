use arrow::array::*;
use parquet::arrow::ArrowWriter;
use parquet::arrow::arrow_reader::ParquetRecordBatchReader;
use std::sync::Arc;

#[test]
fn parquet_round_trip() {
    let keys = Int8Array::from_iter_values(0..=127);
    let values = StringArray::from_iter_values((0..128).map(|number| number.to_string()));
    let column: ArrayRef = Arc::new(DictionaryArray::new(keys, Arc::new(values)));
    let batch = RecordBatch::try_from_iter([("c0", column)]).unwrap();

    let mut writer = ArrowWriter::try_new(Vec::new(), batch.schema(), None).unwrap();
    writer.write(&batch).unwrap();
    let bytes = bytes::Bytes::from(writer.into_inner().unwrap());

    let mut reader = ParquetRecordBatchReader::try_new(bytes, 1024).unwrap();
    assert_eq!(reader.next().unwrap().unwrap().num_rows(), 128);
}
