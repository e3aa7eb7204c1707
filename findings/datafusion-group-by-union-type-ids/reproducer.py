import pyarrow as pa
from datafusion import SessionConfig, SessionContext

ctx = SessionContext(SessionConfig().with_target_partitions(1))
ctx.register_record_batches('t', [pa.table({'a': pa.UnionArray.from_dense(pa.array([127, 62], pa.int8()), pa.array([0, 0], pa.int32()), [pa.array(['a']), pa.array([2])], ['0', '1'], [127, 62])}).to_batches()])
result = ctx.sql('select distinct a from t').to_arrow_table()[0]
