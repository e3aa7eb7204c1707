import pyarrow as pa
from datafusion import SessionConfig, SessionContext

ctx = SessionContext(SessionConfig().with_target_partitions(1))
a = pa.array([None, None], pa.list_(pa.field('item', pa.int64(), nullable=False)))
b = pa.array([None, None], pa.list_(pa.field('item', pa.int64(), nullable=False)))
ctx.register_record_batches('t', [pa.table({'a': a, 'b': b}).to_batches()])
result = ctx.sql('select array_concat(a, b) from t').to_arrow_table()[0]
