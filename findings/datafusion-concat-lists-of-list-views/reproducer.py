import pyarrow as pa
from datafusion import SessionConfig, SessionContext

ctx = SessionContext(SessionConfig().with_target_partitions(1))
ctx.register_record_batches('t', [pa.table({'a': pa.array([[[]]], pa.list_(pa.list_view(pa.bool_()))), 'b': pa.array([[[]]], pa.list_(pa.list_view(pa.bool_())))}).to_batches()])
result = ctx.sql('select array_concat(a, b) from t').to_arrow_table()[0]
