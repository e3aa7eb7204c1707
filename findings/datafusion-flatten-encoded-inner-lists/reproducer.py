import pyarrow as pa
from datafusion import SessionConfig, SessionContext

ctx = SessionContext(SessionConfig().with_target_partitions(1))
ctx.register_record_batches('t', [pa.table({'a': pa.array([[], [[1, 2], []]], pa.list_(pa.large_list_view(pa.int64())))}).to_batches()])
result = ctx.sql('select flatten(a) from t').to_arrow_table()[0]
assert result.to_pylist() == [[], [1, 2]], result
