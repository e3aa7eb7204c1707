import pyarrow as pa
from datafusion import SessionConfig, SessionContext

ctx = SessionContext(SessionConfig().with_target_partitions(1))
ctx.register_record_batches('t', [pa.table({'a': pa.chunked_array([pa.array([[True, False], []])[s:e] for s, e in [(0, 0), (0, 2)]])}).to_batches()])
result = ctx.sql('select array_min(a) from t').to_arrow_table()[0]
