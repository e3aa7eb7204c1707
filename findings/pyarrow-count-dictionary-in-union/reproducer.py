import pyarrow as pa
import pyarrow.compute as pc

a = pa.UnionArray.from_dense(pa.array([0, 1], pa.int8()), pa.array([0, 0], pa.int32()), [pa.array([None], pa.int64()), pa.DictionaryArray.from_arrays(pa.array([0], pa.uint64()), pa.array([None], pa.string()))], ['0', '1'])
result = pa.array([pc.count(a)])
assert result.to_pylist() == [0], result
