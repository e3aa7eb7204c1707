import pyarrow as pa
from datafusion import SessionConfig, SessionContext

ctx = SessionContext(SessionConfig().with_target_partitions(1))
ctx.register_record_batches('t', [pa.table({'a': pa.UnionArray.from_dense(pa.array([127, 127, 127], pa.int8()), pa.array([0, 1, 2], pa.int32()), [pa.array([None, 1, 2])], ['x'], [127])}).to_batches()])
result = ctx.sql('select a is null from t').to_arrow_table()[0]
assert result.to_pylist() == [True, False, False], result
