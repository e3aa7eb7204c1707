import pyarrow as pa
from datafusion import SessionConfig, SessionContext

ctx = SessionContext(SessionConfig().with_target_partitions(1))
ctx.register_record_batches('t', [pa.table({'a': pa.array([[], [[1, 2], [3, 4]], [[], None]]), 'x': pa.array([[3, 4], [3, 4], None])}).to_batches()])
result = ctx.sql('select array_replace_all(a, x, null) from t').to_arrow_table()[0]
assert result.to_pylist() == [[], [[1, 2], None], [[], None]], result
