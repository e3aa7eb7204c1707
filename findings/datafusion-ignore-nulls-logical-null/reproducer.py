import pyarrow as pa
from datafusion import SessionConfig, SessionContext

ctx = SessionContext(SessionConfig().with_target_partitions(1))
a = pa.DictionaryArray.from_arrays(pa.array([0, 1, 2], pa.int16()), pa.array([1, None, 3]))
ctx.register_record_batches('t', [pa.table({'a': a, 'i': pa.array(range(3))}).to_batches()])
result = ctx.sql('select last_value(a) ignore nulls over (order by i) from t order by i').to_arrow_table()[0]
assert result.to_pylist() == [1, 1, 3], result
