use arrow::array::*;
use arrow::datatypes::*;
use arrow::json::{ReaderBuilder, StructMode, writer::*};
use std::sync::Arc;

#[test]
fn json_round_trip() {
    let a0: ArrayRef = Arc::new(DurationSecondArray::from_iter_values([1, 2]));
    let schema = Arc::new(Schema::new(vec![Field::new("c0", a0.data_type().clone(), false)]));
    let batches = [RecordBatch::try_new(schema.clone(), vec![a0.clone()]).unwrap()];

    let builder =
        WriterBuilder::new().with_struct_mode(StructMode::ObjectOnly).with_explicit_nulls(false);
    let mut writer = builder.build::<_, LineDelimited>(Vec::new());
    batches.iter().for_each(|batch| writer.write(batch).unwrap());
    writer.finish().unwrap();
    let text = writer.into_inner();

    let reader = ReaderBuilder::new(schema.clone())
        .with_struct_mode(StructMode::ObjectOnly)
        .build(text.as_slice())
        .unwrap();
    let read: Vec<_> = reader.map(Result::unwrap).collect();
    assert_eq!(read.iter().map(RecordBatch::num_rows).sum::<usize>(), 2);
}
