import pyarrow as pa
import pyarrow.compute as pc

a = pa.array([[[77], [78]], [[1], [2]], [[81], [82]]], pa.list_(pa.list_(pa.int64(), 1), 2))[1:2]
m = pa.array([True])
result = pc.filter(a, m)
assert result.to_pylist() == [[[1], [2]]], result
