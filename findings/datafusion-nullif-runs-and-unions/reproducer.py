import pyarrow as pa
from datafusion import SessionConfig, SessionContext

ctx = SessionContext(SessionConfig().with_target_partitions(1))
a = pa.RunEndEncodedArray.from_arrays(pa.array([1], pa.int32()), pa.array([[]], pa.list_(pa.bool_())))
b = pa.RunEndEncodedArray.from_arrays(pa.array([1], pa.int32()), pa.array([[]], pa.list_(pa.bool_())))
ctx.register_record_batches('t', [pa.table({'a': a, 'b': b}).to_batches()])
result = ctx.sql('select nullif(a, b) from t').to_arrow_table()[0]
assert result.to_pylist() == [None], result
