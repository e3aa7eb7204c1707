import pyarrow as pa

a = pa.ListArray.from_arrays([0, 2, 2], pa.RunEndEncodedArray.from_arrays(pa.array([1, 2], pa.int32()), pa.array([1, 2])))
result = pa.nulls(len(a), a.type)
result.validate(full=True)
