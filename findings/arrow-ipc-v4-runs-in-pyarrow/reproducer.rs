use arrow::array::*;
use arrow::datatypes::*;
use arrow::ipc::{MetadataVersion, reader::*, writer::*};
use std::io::Write;
use std::process::{Command, Stdio};
use std::sync::Arc;

#[test]
fn round_trip_through_pyarrow() {
    let a0: ArrayRef = Arc::new(Int64Array::from_iter_values([1, 2]));
    let a1: ArrayRef =
        Arc::new(RunArray::try_new(&Int64Array::from_iter_values([1, 2]), &a0).unwrap());
    let schema = Arc::new(Schema::new(vec![Field::new("c0", a1.data_type().clone(), false)]));
    let batches = [RecordBatch::try_new(schema.clone(), vec![a1.clone()]).unwrap()];

    let options = IpcWriteOptions::try_new(64, false, MetadataVersion::V4).unwrap();
    let mut writer = StreamWriter::try_new_with_options(Vec::new(), &schema, options).unwrap();
    batches.iter().for_each(|batch| writer.write(batch).unwrap());
    let bytes = writer.into_inner().unwrap();

    let script = [
        "import sys",
        "data = sys.stdin.buffer.read()",
        "import pyarrow as pa, pyarrow.parquet as pq",
        "options = pa.ipc.IpcReadOptions(use_threads=False)",
        "table = pa.ipc.open_stream(pa.py_buffer(data), options=options).read_all()",
        "table.validate(full=True)",
        "sink = pa.BufferOutputStream()",
        "options = pa.ipc.IpcWriteOptions(compression=None, use_threads=False)",
        "with pa.ipc.new_stream(sink, table.schema, options=options) as writer:",
        "    writer.write_table(table)",
        "result = sink.getvalue().to_pybytes()",
        "sys.stdout.buffer.write(result)",
    ];
    let python = std::env::var("AWKWARD_FUZZ_PYTHON").unwrap_or(".venv/bin/python".into());
    let mut command = Command::new(python);
    command.args(["-c", &script.join("\n")]).stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut child = command.spawn().expect("a Python with PyArrow");
    child.stdin.take().unwrap().write_all(&bytes).unwrap();
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success(), "PyArrow failed");
    let bytes = output.stdout;

    let reader = StreamReader::try_new(bytes.as_slice(), None).unwrap();
    let read: Vec<_> = reader.map(Result::unwrap).collect();
    assert_eq!(read.iter().map(RecordBatch::num_rows).sum::<usize>(), 2);
}
