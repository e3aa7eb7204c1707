import pyarrow as pa
from datafusion import SessionConfig, SessionContext

ctx = SessionContext(SessionConfig().with_target_partitions(1))
ctx.register_record_batches('t', [pa.table({'a': pa.UnionArray.from_dense(pa.array([0, 0, 0, 1, 0, 0], pa.int8()), pa.array([0, 1, 2, 1, 3, 4], pa.int32()), [pa.array([77, 78, 1, 80, 81]), pa.UnionArray.from_dense(pa.array([1, 1], pa.int8()), pa.array([0, 0], pa.int32()), [pa.array([], pa.int64()), pa.array(['c'])], ['0', '1'])], ['x', 'y'])[2:4]}).to_batches()])
result = ctx.sql("select union_extract(a, 'y') from t").to_arrow_table()[0]
