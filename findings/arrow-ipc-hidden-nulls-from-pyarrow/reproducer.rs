use arrow::array::*;
use arrow::buffer::*;
use arrow::datatypes::*;
use arrow::ipc::reader::*;
use parquet::arrow::ArrowWriter;
use parquet::file::properties::*;
use std::io::Write;
use std::process::{Command, Stdio};
use std::sync::Arc;

#[test]
fn round_trip_through_pyarrow() {
    let a0: ArrayRef = Arc::new(Int64Array::from_iter_values([1]));
    let a1: ArrayRef = Arc::new(ListArray::new(
        Field::new("item", a0.data_type().clone(), false).into(),
        OffsetBuffer::new(vec![0, 0, 1].into()),
        a0.clone(),
        Some(NullBuffer::from(vec![false, true])),
    ));
    let a2: ArrayRef = Arc::new(StructArray::new(
        vec![Field::new("x", a1.data_type().clone(), false)].into(),
        vec![a1.clone()],
        Some(NullBuffer::from(vec![false, true])),
    ));
    let a3: ArrayRef =
        Arc::new(Int64Array::new(vec![77, 2].into(), Some(NullBuffer::from(vec![false, true]))));
    let a4: ArrayRef = Arc::new(StructArray::new(
        vec![
            Field::new("x", a2.data_type().clone(), false),
            Field::new("y", a3.data_type().clone(), false),
        ]
        .into(),
        vec![a2.clone(), a3.clone()],
        Some(NullBuffer::from(vec![false, true])),
    ));
    let a5: ArrayRef = Arc::new(StructArray::new(
        vec![Field::new("x", a4.data_type().clone(), false)].into(),
        vec![a4.clone()],
        Some(NullBuffer::from(vec![false, true])),
    ));
    let schema = Arc::new(Schema::new(vec![Field::new("c0", a5.data_type().clone(), true)]));
    let batches = [RecordBatch::try_new(schema.clone(), vec![a5.clone()]).unwrap()];

    let properties = WriterProperties::builder().build();
    let mut writer = ArrowWriter::try_new(Vec::new(), schema.clone(), Some(properties)).unwrap();
    batches.iter().for_each(|batch| writer.write(batch).unwrap());
    let bytes = writer.into_inner().unwrap();

    let script = [
        "import sys",
        "data = sys.stdin.buffer.read()",
        "import pyarrow as pa, pyarrow.parquet as pq",
        "table = pq.ParquetFile(pa.py_buffer(data)).read(use_threads=False)",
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
