import pyarrow as pa
from datafusion import SessionConfig, SessionContext

ctx = SessionContext(SessionConfig().with_target_partitions(1))
ctx.register_record_batches('t', [pa.table({'a': pa.concat_arrays([pa.array([{'x': []}], pa.struct({'x': pa.list_(pa.bool_())}))] * 2)}).to_batches()])
result = ctx.sql('select max(a) from t').to_arrow_table()[0]
