import tempfile
import pyarrow as pa
import duckdb
import pyarrow.parquet as pq

path = tempfile.mkdtemp() + '/a.parquet'
t = pa.table({'a': pa.array([None, [1, 2]], pa.list_(pa.int64(), 2))})
duckdb.sql('from t').write_parquet(path)
result = pq.ParquetFile(path).read(use_threads=False)[0]
