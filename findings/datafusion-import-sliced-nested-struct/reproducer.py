import pyarrow as pa
from datafusion import SessionConfig, SessionContext

ctx = SessionContext(SessionConfig().with_target_partitions(1))
ctx.register_record_batches('t', [pa.table({'a': pa.array([[{'x': 77}], [{'x': 1}], [{'x': 2}], [{'x': 80}]], pa.list_(pa.struct({'x': pa.int64()}), 1))[1:3]}).to_batches()])
result = ctx.sql('select a from t').to_arrow_table()[0]
