import pyarrow as pa
from datafusion import SessionConfig, SessionContext

ctx = SessionContext(SessionConfig().with_target_partitions(1))
a = pa.MapArray.from_arrays([0, 1, 2], pa.array([1, 2]), pa.array([3, 4]), mask=pa.array([True, False]))
ctx.register_record_batches('t', [pa.table({'a': a, 'x': pa.array([1, 2])}).to_batches()])
result = ctx.sql('select map_extract(a, x) from t').to_arrow_table()[0]
assert result.to_pylist() == [[], [4]], result
