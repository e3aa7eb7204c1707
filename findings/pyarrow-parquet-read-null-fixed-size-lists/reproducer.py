import pyarrow as pa
import pyarrow.parquet as pq

struct = pa.struct([pa.field("x", pa.list_(pa.bool_(), 1), nullable=False)])
table = pa.table({"c0": pa.array([None], struct)})
sink = pa.BufferOutputStream()
pq.write_table(table, sink)
read = pq.ParquetFile(sink.getvalue()).read()
read.validate(full=True)
assert read.to_pylist() == table.to_pylist()
