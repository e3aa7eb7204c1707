import pyarrow as pa
from datafusion import SessionConfig, SessionContext

ctx = SessionContext(SessionConfig().with_target_partitions(1))
ctx.register_record_batches('t', [pa.table({'a': pa.DictionaryArray.from_arrays(pa.array([0, 1]), pa.array([True, False]))}).to_batches()])
result = ctx.sql('select a, count(*) size from t group by a').to_arrow_table()
