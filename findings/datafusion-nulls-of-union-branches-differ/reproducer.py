import pyarrow as pa
from datafusion import SessionConfig, SessionContext

ctx = SessionContext(SessionConfig().with_target_partitions(1))
a = pa.ListArray.from_arrays([0, 2, 4], pa.UnionArray.from_dense(pa.array([1, 0, 1, 0], pa.int8()), pa.array([0, 0, 1, 1], pa.int32()), [pa.array([None, 1]), pa.array([None, 'b'])], ['0', '1']))
b = pa.ListArray.from_arrays([0, 2, 4], pa.UnionArray.from_dense(pa.array([1, 0, 1, 0], pa.int8()), pa.array([0, 0, 1, 1], pa.int32()), [pa.array([None, 1]), pa.array([None, 'b'])], ['0', '1']))
ctx.register_record_batches('t', [pa.table({'a': a, 'b': b}).to_batches()])
result = ctx.sql('select array_union(a, b) from t').to_arrow_table()[0]
assert sorted(result.to_pylist()[0], key=str) == [None], result
