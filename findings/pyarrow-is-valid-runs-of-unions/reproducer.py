import pyarrow as pa
import pyarrow.compute as pc

a = pa.RunEndEncodedArray.from_arrays(pa.array([1, 2], pa.int32()), pa.UnionArray.from_dense(pa.array([0, 1], pa.int8()), pa.array([0, 0], pa.int32()), [pa.array([None], pa.string()), pa.array([None], pa.int64())], ['0', '1']))
result = pc.is_valid(a)
assert result.to_pylist() == [False, False], result
