import pyarrow as pa
from datafusion import SessionConfig, SessionContext

ctx = SessionContext(SessionConfig().with_target_partitions(1))
ctx.register_record_batches('t', [pa.table({'a': pa.array([[1, 2], []], pa.list_(pa.field('item', pa.int64(), nullable=False)))}).to_batches()])
result = ctx.sql('select array_repeat(a, 0) from t').to_arrow_table()[0]
