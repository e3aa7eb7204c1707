import tempfile
import pyarrow as pa
import pyarrow.parquet as pq
from datafusion import SessionConfig, SessionContext

ctx = SessionContext(SessionConfig().with_target_partitions(1))
path = tempfile.mkdtemp() + '/a.parquet'
t = pa.table({'a': pa.DictionaryArray.from_arrays(pa.array([], pa.int32()), pa.array([], pa.list_(pa.int64())))})
pq.write_table(t, path)
result = ctx.read_parquet(path, skip_metadata=False).to_arrow_table()[0]
