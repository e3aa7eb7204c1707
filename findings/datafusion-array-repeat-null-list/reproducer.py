import pyarrow as pa
from datafusion import SessionConfig, SessionContext

ctx = SessionContext(SessionConfig().with_target_partitions(1))
ctx.register_record_batches('t', [pa.table({'a': pa.ListArray.from_arrays([0, 1, 3], pa.array([1, 2, 3]), mask=pa.array([True, False]))}).to_batches()])
result = ctx.sql('select array_repeat(a, 1) from t').to_arrow_table()[0]
