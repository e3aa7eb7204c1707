import pyarrow as pa
import pyarrow.compute as pc

a = pa.array([b'0', b'a', b'b', b'3'], pa.binary(1))[1:3]
b = pa.array([b'0', b'a', b'b', b'3'], pa.binary(1))[1:3]
result = pc.max_element_wise(a, b)
assert result.to_pylist() == [b'a', b'b'], result
