import pyarrow as pa
from datafusion import SessionConfig, SessionContext

ctx = SessionContext(SessionConfig().with_target_partitions(1))
ctx.register_record_batches('t', [pa.table({'a': pa.array([[]], pa.map_(pa.bool_(), pa.field('value', pa.bool_(), nullable=False)))}).to_batches()])
result = ctx.sql('select map_entries(a) from t').to_arrow_table()[0]
