import pyarrow as pa
from datafusion import SessionConfig, SessionContext

ctx = SessionContext(SessionConfig().with_target_partitions(1))
ctx.register_record_batches('t', [pa.table({'a': pa.array([None, {'x': 1}, {'x': 2}])}).to_batches()])
result = ctx.sql("select get_field(a, 'x') from t").to_arrow_table()[0]
assert result.to_pylist() == [None, 1, 2], result
