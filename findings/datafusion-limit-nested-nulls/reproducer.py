import pyarrow as pa
from datafusion import SessionConfig, SessionContext

ctx = SessionContext(SessionConfig().with_target_partitions(1))
ctx.register_record_batches('t', [pa.table({'a': pa.chunked_array([pa.array([[None, None], [1, 2]])[s:e] for s, e in [(0, 1), (1, 2)]])}).to_batches()])
result = ctx.sql('select a from t order by a asc nulls last limit 1').to_arrow_table()[0]
assert result.to_pylist() == [[1, 2]], result
