import pyarrow as pa
from datafusion import SessionConfig, SessionContext

ctx = SessionContext(SessionConfig().with_target_partitions(1))
ctx.register_record_batches('t', [pa.table({'a': pa.array([b'', b''], pa.binary(0)), 'k': pa.array([1, 1]), 'i': pa.array(range(2))}).to_batches()])
result = ctx.sql('select first_value(a order by i) from t group by k order by min(i)').to_arrow_table()[0]
