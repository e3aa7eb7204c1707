import pyarrow as pa
from datafusion import SessionConfig, SessionContext

ctx = SessionContext(SessionConfig().with_target_partitions(1))
a = pa.ListArray.from_arrays([0, 1, 2], pa.ListViewArray.from_arrays([0, 0], [1, 2], pa.array([1, 2])))
b = pa.ListArray.from_arrays([0, 1, 2], pa.ListViewArray.from_arrays([0, 0], [1, 2], pa.array([1, 2])))
ctx.register_record_batches('t', [pa.table({'a': a, 'b': b}).to_batches()])
result = ctx.sql('select array_concat(a, b) from t').to_arrow_table()[0]
