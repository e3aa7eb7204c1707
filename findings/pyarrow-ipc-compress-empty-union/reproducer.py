import pyarrow as pa


def through_ipc(table, options=None):
    sink = pa.BufferOutputStream()
    with pa.ipc.new_stream(sink, table.schema, options=options) as writer:
        writer.write_table(table)
    return pa.ipc.open_stream(sink.getvalue()).read_all()


type_ids, offsets = pa.array([0], pa.int8()), pa.array([0], pa.int32())
batch = pa.record_batch({"c0": pa.UnionArray.from_dense(type_ids, offsets, [pa.array([False])])})
table = through_ipc(pa.Table.from_batches([batch.slice(0, 0), batch]))
table.validate(full=True)
through_ipc(table, pa.ipc.IpcWriteOptions(compression="zstd"))
