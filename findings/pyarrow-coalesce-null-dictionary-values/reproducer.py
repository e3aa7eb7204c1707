import pyarrow as pa
import pyarrow.compute as pc

a = pa.DictionaryArray.from_arrays(pa.array([0, 1], pa.int8()), pa.array([False, None]))
b = pa.DictionaryArray.from_arrays(pa.array([0, 1], pa.int8()), pa.array([None, False]))
result = pc.coalesce(a, b)
assert result.to_pylist() == [False, False], result
