import pyarrow as pa
import pyarrow.parquet as pq

field = pa.field("x", pa.bool_(), nullable=False)
child = pa.array([None], pa.bool_())
table = pa.table({"c0": pa.StructArray.from_arrays([child], fields=[field], mask=pa.array([True]))})
sink = pa.BufferOutputStream()
pq.write_table(table, sink)
read = pq.ParquetFile(sink.getvalue()).read()
read.validate(full=True)
assert read.to_pylist() == table.to_pylist()
