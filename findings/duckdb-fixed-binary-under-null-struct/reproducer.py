import tempfile
import pyarrow as pa
import duckdb
import pyarrow.parquet as pq

path = tempfile.mkdtemp() + '/a.parquet'
t = pa.table({'a': pa.array([None, {'x': None}, {'x': b'a'}], pa.struct({'x': pa.binary(1)}))})
duckdb.sql('from t').write_parquet(path)
result = pq.ParquetFile(path).read(use_threads=False)[0]
assert result.to_pylist() == [None, {'x': None}, {'x': b'a'}], result
