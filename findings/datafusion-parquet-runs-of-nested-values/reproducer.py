import tempfile
import pyarrow as pa
from datafusion import SessionConfig, SessionContext

ctx = SessionContext(SessionConfig().with_target_partitions(1))
path = tempfile.mkdtemp() + '/a.parquet'
ctx.register_record_batches('t', [pa.table({'a': pa.StructArray.from_arrays([pa.RunEndEncodedArray.from_arrays(pa.array([1, 2], pa.int32()), pa.array([{'x': 1}, {'x': 2}]))], ['x'])}).to_batches()])
ctx.sql(f"copy t to '{path}' stored as parquet").collect()
result = ctx.read_parquet(path, skip_metadata=False).to_arrow_table()[0]
