import pyarrow as pa
from datafusion import SessionConfig, SessionContext

ctx = SessionContext(SessionConfig().with_target_partitions(1))
ctx.register_record_batches('t', [pa.table({'a': pa.array([[{'x': True}], [{'x': False}], [{'x': True}]], pa.list_(pa.struct({'x': pa.bool_()}), 1))[1:2]}).to_batches()])
result = ctx.sql('select a from t').to_arrow_table()[0]
