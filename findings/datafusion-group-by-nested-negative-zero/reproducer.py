import pyarrow as pa
from datafusion import SessionConfig, SessionContext

ctx = SessionContext(SessionConfig().with_target_partitions(1))
ctx.register_record_batches('t', [pa.table({'a': pa.array([{'x': 0.0}, {'x': -0.0}])}).to_batches()])
result = ctx.sql('select distinct a from t').to_arrow_table()[0]
assert str(sorted(result.to_pylist(), key=str)) == "[{'x': 0.0}]", result
