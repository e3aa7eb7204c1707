import pyarrow as pa

a = pa.DictionaryArray.from_arrays(pa.array([0, 1], pa.int8()), pa.StructArray.from_arrays([pa.RunEndEncodedArray.from_arrays(pa.array([1, 2], pa.int32()), pa.ListArray.from_arrays([0, 1, 1], pa.DictionaryArray.from_arrays(pa.array([0], pa.uint32()), pa.array([[1, 2]]))))], ['x']))
result = pa.array([it is None for it in a.to_pylist()], pa.bool_())
result.validate(full=True)
