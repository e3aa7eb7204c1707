import tempfile
import pyarrow as pa
import pyarrow.parquet as pq
import duckdb

path = tempfile.mkdtemp() + '/a.parquet'
t = pa.table({'a': pa.StructArray.from_arrays([pa.array([1]), pa.array([2]), pa.ListArray.from_arrays([0, 0], pa.ListArray.from_arrays([0], pa.array([3])))], ['x', 'X', 'pt'])})
pq.write_table(t, path)
result = duckdb.read_parquet(path).to_arrow_table()[0]
assert result.to_pylist() == [{'x': 1, 'X': 2, 'pt': []}], result
