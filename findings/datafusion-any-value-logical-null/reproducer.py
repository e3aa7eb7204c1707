import pyarrow as pa
from datafusion import SessionConfig, SessionContext

ctx = SessionContext(SessionConfig().with_target_partitions(1))
ctx.register_record_batches('t', [pa.table({'a': pa.ListArray.from_arrays([0, 1, 3], pa.RunEndEncodedArray.from_arrays(pa.array([1, 2, 3], pa.int16()), pa.array([1, None, 2])))}).to_batches()])
result = ctx.sql('select array_any_value(a) from t').to_arrow_table()[0]
assert result.to_pylist() == [1, 2], result
