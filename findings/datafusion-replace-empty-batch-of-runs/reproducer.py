import pyarrow as pa
from datafusion import SessionConfig, SessionContext

ctx = SessionContext(SessionConfig().with_target_partitions(1))
a = pa.chunked_array([pa.ListArray.from_arrays([0, 2, 2], pa.RunEndEncodedArray.from_arrays(pa.array([1, 2], pa.int16()), pa.array([1, 2])))[s:e] for s, e in [(0, 0), (0, 2)]])
ctx.register_record_batches('t', [pa.table({'a': a, 'x': pa.RunEndEncodedArray.from_arrays(pa.array([2], pa.int16()), pa.array([2]))}).to_batches()])
result = ctx.sql('select array_replace_n(a, x, null, 0) from t').to_arrow_table()[0]
