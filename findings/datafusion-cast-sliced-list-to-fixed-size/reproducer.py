import pyarrow as pa
from datafusion import SessionConfig, SessionContext

ctx = SessionContext(SessionConfig().with_target_partitions(1))
ctx.register_record_batches('t', [pa.table({'a': pa.ListArray.from_arrays([0, 1, 2, 3, 4, 5, 6, 7, 8, 9], pa.DictionaryArray.from_arrays(pa.array([1, 1, 1, 1, 1, 1, 1, 0, 1], pa.uint64()), pa.array([1, 2])))[7:8]}).to_batches()])
result = ctx.table('t').cast({'a': pa.list_(pa.int64(), 1)}).to_arrow_table()[0]
assert result.to_pylist() == [[1]], result
