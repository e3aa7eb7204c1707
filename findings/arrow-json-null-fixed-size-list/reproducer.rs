use arrow::array::*;
use arrow::buffer::*;
use arrow::datatypes::*;
use arrow::json::{ReaderBuilder, StructMode, writer::*};
use std::sync::Arc;

#[test]
fn json_round_trip() {
    let a0: ArrayRef = Arc::new(Int64Array::from_iter_values([1, 2]));
    let a1: ArrayRef = Arc::new(ListArray::new(
        Field::new("item", a0.data_type().clone(), false).into(),
        OffsetBuffer::new(vec![0, 0, 2].into()),
        a0.clone(),
        Some(NullBuffer::from(vec![false, true])),
    ));
    let a2: ArrayRef = Arc::new(FixedSizeListArray::new(
        Field::new("item", a1.data_type().clone(), false).into(),
        1,
        a1.clone(),
        Some(NullBuffer::from(vec![false, true])),
    ));
    let schema = Arc::new(Schema::new(vec![Field::new("c0", a2.data_type().clone(), true)]));
    let batches = [RecordBatch::try_new(schema.clone(), vec![a2.clone()]).unwrap()];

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
