use arrow::array::*;
use arrow::buffer::*;
use arrow::datatypes::*;
use arrow::ipc::{MetadataVersion, reader::*, writer::*};
use std::sync::Arc;

#[test]
fn ipc_stream_round_trip() {
    let a0: ArrayRef = Arc::new(BooleanArray::from(Vec::<bool>::new()));
    let a1: ArrayRef = Arc::new(Int64Array::from_iter_values([]));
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
            vec![].into(),
            Some(vec![].into()),
            vec![a0.clone(), a1.clone()],
        )
        .unwrap(),
    );
    let schema = Arc::new(Schema::new(vec![Field::new("c0", a2.data_type().clone(), false)]));
    let batches = [RecordBatch::try_new(schema.clone(), vec![a2.clone()]).unwrap()];

    let options = IpcWriteOptions::try_new(64, false, MetadataVersion::V5).unwrap();
    let mut writer = StreamWriter::try_new_with_options(Vec::new(), &schema, options).unwrap();
    batches.iter().for_each(|batch| writer.write(batch).unwrap());
    let bytes = writer.into_inner().unwrap();

    let (mut decoder, mut read) = (StreamDecoder::new(), Vec::new());
    for chunk in bytes.chunks(1) {
        let mut buffer = Buffer::from(chunk);
        while !buffer.is_empty() {
            read.extend(decoder.decode(&mut buffer).unwrap());
        }
    }
    decoder.finish().unwrap();
    assert_eq!(read.iter().map(RecordBatch::num_rows).sum::<usize>(), 0);
}
