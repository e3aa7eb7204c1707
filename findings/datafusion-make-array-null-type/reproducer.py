import pyarrow as pa
from datafusion import SessionConfig, SessionContext

ctx = SessionContext(SessionConfig().with_target_partitions(1))
ctx.register_record_batches('t', [pa.table({'a': pa.array([None, None]), 'b': pa.array([None, None])}).to_batches()])
result = ctx.sql('select make_array(a, b) from t').to_arrow_table()[0]
