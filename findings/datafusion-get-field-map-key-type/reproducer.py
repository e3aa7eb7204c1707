import pyarrow as pa
from datafusion import SessionConfig, SessionContext

ctx = SessionContext(SessionConfig().with_target_partitions(1))
ctx.register_record_batches('t', [pa.table({'a': pa.array([[('a', 2)], []], pa.map_(pa.string_view(), pa.int64()))}).to_batches()])
result = ctx.sql("select get_field(a, 'a') from t").to_arrow_table()[0]
