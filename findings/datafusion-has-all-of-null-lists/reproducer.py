import pyarrow as pa
from datafusion import SessionConfig, SessionContext

ctx = SessionContext(SessionConfig().with_target_partitions(1))
ctx.register_record_batches('t', [pa.table({'a': pa.array([None, None], pa.list_(pa.int64())), 'b': pa.array([None, None], pa.list_(pa.int64()))}).to_batches()])
result = ctx.sql('select array_has_all(a, b) from t').to_arrow_table()[0]
assert result.to_pylist() == [None, None], result
