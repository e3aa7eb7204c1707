import pyarrow as pa
import pyarrow.compute as pc

a = pa.array([[False]], pa.large_list_view(pa.bool_()))
result = pc.cast(a, pa.list_(pa.bool_()))
assert result.to_pylist() == [[False]], result
