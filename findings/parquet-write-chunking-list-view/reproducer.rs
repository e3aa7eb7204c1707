use arrow::array::*;
use arrow::datatypes::*;
use parquet::arrow::ArrowWriter;
use parquet::file::properties::*;
use std::sync::Arc;

#[test]
fn parquet_write() {
    let a0: ArrayRef = Arc::new(Int64Array::from_iter_values([1, 2, 3]));
    let a1: ArrayRef = Arc::new(ListViewArray::new(
        Field::new("item", a0.data_type().clone(), false).into(),
        vec![1, 1].into(),
        vec![2, 1].into(),
        a0.clone(),
        None,
    ));
    let schema = Arc::new(Schema::new(vec![Field::new("c0", a1.data_type().clone(), false)]));
    let batches = [RecordBatch::try_new(schema.clone(), vec![a1.clone()]).unwrap()];

    let properties = WriterProperties::builder()
        .set_content_defined_chunking(Some(CdcOptions {
            min_chunk_size: 1,
            max_chunk_size: 64,
            norm_level: 0,
        }))
        .build();
    let mut writer = ArrowWriter::try_new(Vec::new(), schema.clone(), Some(properties)).unwrap();
    batches.iter().for_each(|batch| writer.write(batch).unwrap());
    writer.close().unwrap();
}
