import pyarrow as pa

a = pa.DictionaryArray.from_arrays(pa.array([0]), pa.array([[]], pa.list_(pa.bool_())))
b = pa.DictionaryArray.from_arrays(pa.array([0, 0, 0, 1]), pa.array([[True], []]))[3:]
result = pa.array([pa.chunked_array(a).equals(pa.chunked_array(b))])
assert result.to_pylist() == [True], result
