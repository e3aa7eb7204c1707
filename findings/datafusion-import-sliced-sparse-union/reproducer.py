import pyarrow as pa
from datafusion import SessionConfig, SessionContext

ctx = SessionContext(SessionConfig().with_target_partitions(1))
ctx.register_record_batches('t', [pa.table({'a': pa.UnionArray.from_sparse(pa.array([0, 0, 1, 0], pa.int8()), [pa.array(['j0', 'a', 'j2', 'j3']), pa.array([77, 78, 2, 80])], ['0', '1'])[1:3]}).to_batches()])
result = ctx.sql('select a from t').to_arrow_table()[0]
assert result.to_pylist() == ['a', 2], result
