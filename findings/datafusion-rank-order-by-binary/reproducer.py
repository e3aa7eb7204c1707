import pyarrow as pa
from datafusion import SessionConfig, SessionContext

ctx = SessionContext(SessionConfig().with_target_partitions(1))
ctx.register_record_batches('t', [pa.table({'a': pa.array([b'a', b'b']), 'i': pa.array(range(2))}).to_batches()])
result = ctx.sql('select rank() over (order by a) from t order by i').to_arrow_table()[0]
