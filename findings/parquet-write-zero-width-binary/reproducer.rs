use arrow::array::*;
use arrow::buffer::*;
use arrow::datatypes::*;
use parquet::arrow::ArrowWriter;
use parquet::file::properties::*;
use std::sync::Arc;

#[test]
fn parquet_write() {
    let a0: ArrayRef =
        Arc::new(FixedSizeBinaryArray::try_new_with_len(0, Buffer::from(b""), None, 2).unwrap());
    let schema = Arc::new(Schema::new(vec![Field::new("c0", a0.data_type().clone(), false)]));
    let batches = [RecordBatch::try_new(schema.clone(), vec![a0.clone()]).unwrap()];

    let properties = WriterProperties::builder().build();
    let mut writer = ArrowWriter::try_new(Vec::new(), schema.clone(), Some(properties)).unwrap();
    batches.iter().for_each(|batch| writer.write(batch).unwrap());
    writer.close().unwrap();
}
