import tempfile
import pyarrow as pa
import pyarrow.parquet as pq
import duckdb

path = tempfile.mkdtemp() + '/a.parquet'
t = pa.table({'a': pa.array([9223372036854775807], pa.timestamp('ms'))})
pq.write_table(t, path)
result = duckdb.read_parquet(path).to_arrow_table()[0]
assert result.cast(pa.int64()).to_pylist() == [9223372036854775807000], result
