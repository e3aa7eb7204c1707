import pyarrow as pa
from datafusion import SessionConfig, SessionContext

ctx = SessionContext(SessionConfig().with_target_partitions(1))
a = pa.ListArray.from_arrays([0, 1, 3], pa.array([1, 2, 3]), mask=pa.array([True, False]))
ctx.register_record_batches('t', [pa.table({'a': a, 'x': pa.array([1, 3])}).to_batches()])
result = ctx.sql('select array_append(a, x) from t').to_arrow_table()[0]
assert result.to_pylist() == [[1], [2, 3, 3]], result
