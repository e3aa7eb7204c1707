import pyarrow as pa
from datafusion import SessionConfig, SessionContext

ctx = SessionContext(SessionConfig().with_target_partitions(1))
a = pa.ListArray.from_arrays([0, 2, 3, 4], pa.DictionaryArray.from_arrays(pa.array([0, 0, 1, 2], pa.int32()), pa.array([None, 'd', 'e'], pa.string_view())))
ctx.register_record_batches('t', [pa.table({'a': a, 'i': pa.array(range(3))}).to_batches()])
result = ctx.sql('select rank() over (order by a) from t order by i').to_arrow_table()[0]
assert result.to_pylist() == [3, 1, 2], result
