import tempfile
import pyarrow as pa
from datafusion import SessionConfig, SessionContext
import polars as pl

ctx = SessionContext(SessionConfig().with_target_partitions(1))
path = tempfile.mkdtemp() + '/a.arrow'
ctx.register_record_batches('t', [pa.table({'a': pa.array(['a', 'b'], pa.string_view())}).to_batches()])
ctx.sql(f"copy t to '{path}' stored as arrow").collect()
result = pl.read_ipc(path).to_arrow()[0]
