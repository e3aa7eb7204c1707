import pyarrow as pa

a = pa.DictionaryArray.from_arrays(pa.array([0], pa.int32()), pa.array([None], pa.bool_()))
result = pa.array([it.is_valid for it in a], pa.bool_())
assert result.to_pylist() == [False], result
