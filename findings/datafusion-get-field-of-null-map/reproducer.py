import pyarrow as pa
from datafusion import SessionConfig, SessionContext

ctx = SessionContext(SessionConfig().with_target_partitions(1))
ctx.register_record_batches('t', [pa.table({'a': pa.MapArray.from_arrays([0, 1, 2], pa.array([1, 2]), pa.array([3, 4]), mask=pa.array([True, False]))}).to_batches()])
result = ctx.sql('select get_field(a, 1) from t').to_arrow_table()[0]
assert result.to_pylist() == [None, None], result
