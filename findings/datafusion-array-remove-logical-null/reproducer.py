import pyarrow as pa
from datafusion import SessionConfig, SessionContext

ctx = SessionContext(SessionConfig().with_target_partitions(1))
a = pa.ListArray.from_arrays([0, 0], pa.DictionaryArray.from_arrays(pa.array([], pa.int16()), pa.array([], pa.int64())))
x = pa.DictionaryArray.from_arrays(pa.array([0], pa.int16()), pa.array([None], pa.int64()))
ctx.register_record_batches('t', [pa.table({'a': a, 'x': x}).to_batches()])
result = ctx.sql('select array_remove_all(a, x) from t').to_arrow_table()[0]
assert result.to_pylist() == [None], result
