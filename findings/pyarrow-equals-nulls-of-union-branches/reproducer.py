import pyarrow as pa

a = pa.UnionArray.from_dense(pa.array([1], pa.int8()), pa.array([0], pa.int32()), [pa.array([], pa.int64()), pa.array([None], pa.string())], ['0', '1'])
b = pa.UnionArray.from_dense(pa.array([0], pa.int8()), pa.array([0], pa.int32()), [pa.array([None], pa.int64()), pa.array([], pa.string())], ['0', '1'])
result = pa.array([pa.table({'a': a}).equals(pa.table({'a': b}))])
assert result.to_pylist() == [True], result
