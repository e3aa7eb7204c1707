import tempfile
import pyarrow as pa
from datafusion import SessionConfig, SessionContext
import pyarrow.parquet as pq

ctx = SessionContext(SessionConfig().with_target_partitions(1))
path = tempfile.mkdtemp() + '/a.parquet'
ctx.register_record_batches('t', [pa.table({'a': pa.DictionaryArray.from_arrays(pa.array([0, 1], pa.int32()), pa.array([b'a', b'b'], pa.binary(1)))}).to_batches()])
ctx.sql(f"copy t to '{path}' stored as parquet").collect()
result = pq.ParquetFile(path).read(use_threads=False)[0]
