import pyarrow as pa
from datafusion import SessionConfig, SessionContext

ctx = SessionContext(SessionConfig().with_target_partitions(1))
ctx.register_record_batches('t', [pa.table({'a': pa.ListArray.from_arrays([0, 2], pa.DictionaryArray.from_arrays(pa.array([0, 1], pa.int8()), pa.array([[(1, 3)], [(2, 4)]], pa.map_(pa.int64(), pa.int64()))))}).to_batches()])
result = ctx.sql('select array_max(a) from t').to_arrow_table()[0]
assert result.to_pylist() == [[(2, 4)]], result
