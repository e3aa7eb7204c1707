import tempfile
import pyarrow as pa
from math import nan
import pyarrow.parquet as pq
from datafusion import SessionConfig, SessionContext

ctx = SessionContext(SessionConfig().with_target_partitions(1))
path = tempfile.mkdtemp() + '/a.parquet'
t = pa.table({'a': pa.array([1.0, nan])})
pq.write_table(t, path)
result = ctx.read_parquet(path, skip_metadata=False).to_arrow_table()[0]
assert str(result.to_pylist()) == '[1.0, nan]', result
