use arrow::array::*;
use arrow::buffer::*;
use arrow::datatypes::*;
use arrow::ipc::{MetadataVersion, reader::*, writer::*};
use std::io::Cursor;
use std::sync::Arc;

#[test]
fn ipc_file_round_trip() {
    let a0: ArrayRef = Arc::new(StringViewArray::new(vec![make_view(b"pppppppppppppppppppppppppppppppppppppppppppppppppppppppppppppppa", 0, 0), make_view(b"pppppppppppppppppppppppppppppppppppppppppppppppppppppppppppppppb", 1, 0)].into(), vec![Buffer::from(b"pppppppppppppppppppppppppppppppppppppppppppppppppppppppppppppppapppppppppppppppppppppppppppppppppppppppppppppppppppppppppppppppb"), Buffer::from(b"pppppppppppppppppppppppppppppppppppppppppppppppppppppppppppppppb")], None));
    let a1: ArrayRef = Arc::new(
        RunArray::try_new(&Int16Array::from_iter_values([1, 2]), &a0).unwrap().slice(0, 0),
    );
    let a2: ArrayRef =
        Arc::new(RunArray::try_new(&Int16Array::from_iter_values([1, 2]), &a0).unwrap());
    let schema = Arc::new(Schema::new(vec![Field::new("c0", a1.data_type().clone(), false)]));
    let batches = [
        RecordBatch::try_new(schema.clone(), vec![a1.clone()]).unwrap(),
        RecordBatch::try_new(schema.clone(), vec![a2.clone()]).unwrap(),
    ];

    let options = IpcWriteOptions::try_new(64, false, MetadataVersion::V5).unwrap();
    let mut writer = FileWriter::try_new_with_options(Vec::new(), &schema, options).unwrap();
    batches.iter().for_each(|batch| writer.write(batch).unwrap());
    let bytes = writer.into_inner().unwrap();

    let reader = FileReader::try_new(Cursor::new(bytes), None).unwrap();
    let read: Vec<_> = reader.map(Result::unwrap).collect();
    assert_eq!(read.iter().map(RecordBatch::num_rows).sum::<usize>(), 2);
}
