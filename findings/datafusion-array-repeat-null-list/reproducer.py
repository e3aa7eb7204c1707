import pyarrow as pa
from datafusion import SessionConfig, SessionContext

ctx = SessionContext(SessionConfig().with_target_partitions(1))
ctx.register_record_batches('t', [pa.table({'a': pa.ListArray.from_arrays([0, 1], pa.array([False]), mask=pa.array([True]))}).to_batches()])
result = ctx.sql('select array_repeat(a, 1) from t').to_arrow_table()[0]
