import pyarrow as pa
from datafusion import SessionConfig, SessionContext

ctx = SessionContext(SessionConfig().with_target_partitions(1))
a = pa.ListArray.from_arrays([0, 0, 0], pa.array(['j0', 'j1', 'j2', 'j3'])[2:2])
ctx.register_record_batches('t', [pa.table({'a': a, 'x': pa.array(['j0', 'j1', 'j2', 'j3', 'j4', 'j5'])[2:4]}).to_batches()])
result = ctx.sql('select array_append(a, x) from t').to_arrow_table()[0]
