import pyarrow as pa
from datafusion import SessionConfig, SessionContext

ctx = SessionContext(SessionConfig().with_target_partitions(1))
ctx.register_record_batches('t', [pa.table({'a': pa.array([[], []], pa.list_(pa.int64(), 0))}).to_batches()])
result = ctx.sql('select a from t order by a asc nulls last').to_arrow_table()[0]
assert result.to_pylist() == [[], []], result
