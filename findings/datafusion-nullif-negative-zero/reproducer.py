import pyarrow as pa
from datafusion import SessionConfig, SessionContext

ctx = SessionContext(SessionConfig().with_target_partitions(1))
ctx.register_record_batches('t', [pa.table({'a': pa.array([-0.0, 0.0]), 'b': pa.array([0.0, -0.0])}).to_batches()])
result = ctx.sql('select nullif(a, b) from t').to_arrow_table()[0]
assert str(result.to_pylist()) == '[None, None]', result
