use arrow::array::*;
use arrow::datatypes::*;
use parquet::arrow::ArrowWriter;
use parquet::file::properties::*;
use std::sync::Arc;

#[test]
fn parquet_write() {
    let a0: ArrayRef = Arc::new(StringArray::from(vec!["a"]));
    let a1: ArrayRef = Arc::new(Int64Array::from_iter_values([2]));
    let a2: ArrayRef = Arc::new(
        UnionArray::try_new(
            UnionFields::try_new(
                [0, 1],
                [
                    Field::new("0", a0.data_type().clone(), false),
                    Field::new("1", a1.data_type().clone(), false),
                ],
            )
            .unwrap(),
            vec![0, 1].into(),
            Some(vec![0, 0].into()),
            vec![a0.clone(), a1.clone()],
        )
        .unwrap(),
    );
    let schema = Arc::new(Schema::new(vec![Field::new("c0", a2.data_type().clone(), false)]));
    let batches = [RecordBatch::try_new(schema.clone(), vec![a2.clone()]).unwrap()];

    let properties = WriterProperties::builder().build();
    let mut writer = ArrowWriter::try_new(Vec::new(), schema.clone(), Some(properties)).unwrap();
    batches.iter().for_each(|batch| writer.write(batch).unwrap());
    writer.close().unwrap();
}
