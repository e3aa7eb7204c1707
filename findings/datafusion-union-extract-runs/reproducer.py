import pyarrow as pa
from datafusion import SessionConfig, SessionContext

ctx = SessionContext(SessionConfig().with_target_partitions(1))
ctx.register_record_batches('t', [pa.table({'a': pa.UnionArray.from_dense(pa.array([0, 1], pa.int8()), pa.array([0, 1], pa.int32()), [pa.RunEndEncodedArray.from_arrays(pa.array([1, 2], pa.int32()), pa.array([1, 2])), pa.array([3, 4])], ['x', 'y'])}).to_batches()])
result = ctx.sql("select union_extract(a, 'x') from t").to_arrow_table()[0]
assert result.to_pylist() == [1, None], result
