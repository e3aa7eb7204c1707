import pyarrow as pa
from datafusion import SessionConfig, SessionContext

ctx = SessionContext(SessionConfig().with_target_partitions(1))
ctx.register_record_batches('t', [pa.table({'a': pa.concat_arrays([pa.ListArray.from_arrays([0, 2, 2], pa.DictionaryArray.from_arrays(pa.array([0, 1], pa.int8()), pa.array([1, 2])))] * 65)}).to_batches()])
result = ctx.sql('select array_min(a) from t').to_arrow_table()[0]
