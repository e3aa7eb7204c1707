import pyarrow as pa
from datafusion import SessionConfig, SessionContext

ctx = SessionContext(SessionConfig().with_target_partitions(1))
a = pa.RunEndEncodedArray.from_arrays(pa.array([1, 2], pa.int32()), pa.array([[1, 2], []]))
b = pa.RunEndEncodedArray.from_arrays(pa.array([1, 2], pa.int32()), pa.array([[1, 2], []]))
ctx.register_record_batches('t', [pa.table({'a': a, 'b': b}).to_batches()])
result = ctx.sql('select nullif(a, b) from t').to_arrow_table()[0]
assert result.to_pylist() == [None, None], result
