import pyarrow as pa
import pyarrow.compute as pc

a = pa.array([None, 'a', 'b'], pa.string_view())
result = pc.unique(a)
assert result.to_pylist() == [None, 'a', 'b'], result
