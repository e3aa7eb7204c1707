import pyarrow as pa
from datafusion import SessionConfig, SessionContext

ctx = SessionContext(SessionConfig().with_target_partitions(1))
ctx.register_record_batches('t', [pa.table({'a': pa.array([[{}, {}], []]), 'x': pa.array([{}, {}])}).to_batches()])
result = ctx.sql('select array_remove(a, x) from t').to_arrow_table()[0]
