import pyarrow as pa
import pyarrow.compute as pc

a = pa.UnionArray.from_dense(pa.array([0, 1, 0], pa.int8()), pa.array([0, 0, 1], pa.int32()), [pa.array([None, 'a']), pa.RunEndEncodedArray.from_arrays(pa.array([1], pa.int32()), pa.array([None], pa.int64()))], ['0', '1'])
b = pa.UnionArray.from_dense(pa.array([1, 0, 0], pa.int8()), pa.array([0, 0, 1], pa.int32()), [pa.array(['a', None]), pa.RunEndEncodedArray.from_arrays(pa.array([1], pa.int32()), pa.array([None], pa.int64()))], ['0', '1'])
result = pc.coalesce(a, b)
assert result.to_pylist() == [None, 'a', 'a'], result
