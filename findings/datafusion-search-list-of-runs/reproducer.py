import pyarrow as pa
from datafusion import SessionConfig, SessionContext

ctx = SessionContext(SessionConfig().with_target_partitions(1))
a = pa.ListArray.from_arrays([0, 2, 2], pa.RunEndEncodedArray.from_arrays(pa.array([1, 2], pa.int16()), pa.array([2, 3])))
x = pa.RunEndEncodedArray.from_arrays(pa.array([1, 2], pa.int16()), pa.array([3, 2]))
ctx.register_record_batches('t', [pa.table({'a': a, 'x': x}).to_batches()])
result = ctx.sql('select array_positions(a, x) from t').to_arrow_table()[0]
result.validate(full=True)
