import pyarrow as pa

a = pa.DictionaryArray.from_arrays(pa.array([0, 1, 2], pa.int32()), pa.array([None, 2, 3]))
result = pa.array([it.is_valid for it in a], pa.bool_())
assert result.to_pylist() == [False, True, True], result
