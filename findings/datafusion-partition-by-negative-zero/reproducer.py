import pyarrow as pa
from datafusion import SessionConfig, SessionContext

ctx = SessionContext(SessionConfig().with_target_partitions(1))
ctx.register_record_batches('t', [pa.table({'a': pa.array([0.0, -0.0]), 'i': pa.array(range(2))}).to_batches()])
result = ctx.sql('select count(*) over (partition by a) from t order by i').to_arrow_table()[0]
assert result.to_pylist() == [2, 2], result
