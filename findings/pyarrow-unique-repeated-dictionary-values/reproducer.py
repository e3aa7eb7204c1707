import pyarrow as pa
import pyarrow.compute as pc

a = pa.DictionaryArray.from_arrays(pa.array([1, 0], pa.int16()), pa.array([False, False]))
result = pc.unique(a)
assert result.to_pylist() == [False], result
