import pyarrow as pa
import pyarrow.compute as pc

a = pa.MapArray.from_arrays([0, 2], pa.array([77, 0, 0, 80])[1:3], pa.array([1, 2]))
result = pc.map_lookup(a, pa.scalar(0, a.type.key_type), 'first')
assert result.to_pylist() == [1], result
