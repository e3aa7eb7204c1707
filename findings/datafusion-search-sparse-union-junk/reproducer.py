import pyarrow as pa
from datafusion import SessionConfig, SessionContext

ctx = SessionContext(SessionConfig().with_target_partitions(1))
a = pa.ListArray.from_arrays([0, 0, 1], pa.ListArray.from_arrays([0, 2], pa.UnionArray.from_sparse(pa.array([0, 1], pa.int8()), [pa.array(['a', 'j1']), pa.array([77, 2])], ['0', '1'])))
x = pa.ListArray.from_arrays([0, 2, 4], pa.UnionArray.from_sparse(pa.array([0, 1, 0, 1], pa.int8()), [pa.array(['a', 'j1', 'a', 'j3']), pa.array([77, 2, 79, 2])], ['0', '1']))
ctx.register_record_batches('t', [pa.table({'a': a, 'x': x}).to_batches()])
result = ctx.sql('select array_remove_n(a, x, 1) from t').to_arrow_table()[0]
assert result.to_pylist() == [[], []], result
