import pyarrow as pa
from datafusion import SessionConfig, SessionContext

ctx = SessionContext(SessionConfig().with_target_partitions(1))
ctx.register_record_batches('t', [pa.table({'a': pa.array([[(1, 2)], []], pa.map_(pa.int64(), pa.int64())), 'x': pa.array([1, 1])}).to_batches()])
result = ctx.sql('select map_extract(a, x) from t').to_arrow_table()[0]
assert result.to_pylist() == [[2], []], result
