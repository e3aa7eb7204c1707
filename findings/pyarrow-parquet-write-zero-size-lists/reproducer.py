import pyarrow as pa
import pyarrow.parquet as pq

table = pa.table({"c0": pa.array([[]], pa.list_(pa.field('item', pa.int64(), nullable=False), 0))})
sink = pa.BufferOutputStream()
pq.write_table(table, sink)
read = pq.ParquetFile(sink.getvalue()).read()
read.validate(full=True)
assert read.to_pylist() == table.to_pylist()
