import tempfile
import pyarrow as pa
import duckdb
import pyarrow.parquet as pq

path = tempfile.mkdtemp() + '/a.parquet'
t = pa.table({'a': pa.array([[]], pa.list_(pa.list_(pa.struct({'0': pa.string(), '1': pa.int64()})), 0))})
duckdb.sql('from t').write_parquet(path)
result = pq.ParquetFile(path).read(use_threads=False)[0]
result.validate(full=True)
