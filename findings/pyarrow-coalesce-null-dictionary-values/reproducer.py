import pyarrow as pa
import pyarrow.compute as pc

a = pa.DictionaryArray.from_arrays(pa.array([0, 1, 2], pa.int8()), pa.array([None, 2, 3]))
b = pa.DictionaryArray.from_arrays(pa.array([0, 1, 2], pa.int8()), pa.array([2, 3, None]))
result = pc.coalesce(a, b)
assert result.to_pylist() == [2, 2, 3], result
