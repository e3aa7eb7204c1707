import pyarrow as pa
from datafusion import SessionConfig, SessionContext

ctx = SessionContext(SessionConfig().with_target_partitions(1))
ctx.register_record_batches('t', [pa.table({'a': pa.RunEndEncodedArray.from_arrays(pa.array([2]), pa.array([True])), 'i': pa.array(range(2))}).to_batches()])
result = ctx.sql('select lag(a, 0) over (order by i) from t order by i').to_arrow_table()[0]
