import pyarrow as pa
import pyarrow.compute as pc

a = pa.array([[], [1, 2]], pa.large_list_view(pa.int64()))
result = pc.cast(a, pa.list_(pa.int64()))
assert result.to_pylist() == [[], [1, 2]], result
