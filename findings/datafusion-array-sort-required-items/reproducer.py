import pyarrow as pa
from datafusion import SessionConfig, SessionContext

ctx = SessionContext(SessionConfig().with_target_partitions(1))
ctx.register_record_batches('t', [pa.table({'a': pa.array([None, [1], [2]], pa.list_(pa.field('item', pa.int64(), nullable=False), 1))}).to_batches()])
result = ctx.sql("select array_sort(a, 'asc', 'nulls last') from t").to_arrow_table()[0]
