use arrow::array::*;
use arrow::datatypes::*;
use arrow::ipc::{reader::*, writer::*};
use std::sync::Arc;

/// A dictionary of `rows` unions, whose one branch is a dictionary of `100 + rows` values.
fn batch(rows: i8) -> RecordBatch {
    let numbers = Arc::new(Int64Array::from_iter_values(0..100 + i64::from(rows)));
    let inner: ArrayRef = Arc::new(DictionaryArray::new((0..rows).collect::<Int8Array>(), numbers));
    let branch = Field::new("x", inner.data_type().clone(), false);
    let fields = UnionFields::try_new([0], [branch]).unwrap();
    let union = UnionArray::try_new(fields, vec![0; rows as usize].into(), None, vec![inner]);
    let outer = DictionaryArray::new(Int8Array::from(vec![0]), Arc::new(union.unwrap()));
    RecordBatch::try_from_iter([("c0", Arc::new(outer) as ArrayRef)]).unwrap()
}

#[test]
fn ipc_stream_round_trip() {
    let options = IpcWriteOptions::default().with_dictionary_handling(DictionaryHandling::Delta);
    let schema = batch(1).schema();
    let mut writer = StreamWriter::try_new_with_options(Vec::new(), &schema, options).unwrap();
    writer.write(&batch(1)).unwrap();
    writer.write(&batch(2)).unwrap();
    let bytes = writer.into_inner().unwrap();

    let reader = StreamReader::try_new(bytes.as_slice(), None).unwrap();
    assert_eq!(reader.map(Result::unwrap).count(), 2);
}
