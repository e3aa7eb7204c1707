import pyarrow as pa

a = pa.UnionArray.from_dense(pa.array([0], pa.int8()), pa.array([0], pa.int32()), [pa.array([False]), pa.ListArray.from_arrays([0], pa.RunEndEncodedArray.from_arrays(pa.array([], pa.int16()), pa.array([], pa.bool_())))], ['0', '1'])
result = pa.chunked_array([pa.repeat(it, 1) for it in a], a.type)
result.validate(full=True)
