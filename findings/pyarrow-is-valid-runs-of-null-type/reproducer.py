import pyarrow as pa
import pyarrow.compute as pc

a = pa.RunEndEncodedArray.from_arrays(pa.array([2], pa.int32()), pa.array([None]))
result = pc.is_valid(a)
assert result.to_pylist() == [False, False], result
