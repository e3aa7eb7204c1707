import pyarrow as pa

a = pa.DictionaryArray.from_arrays(pa.array([0, 0]), pa.array([[]], pa.list_(pa.int64())))
b = pa.DictionaryArray.from_arrays(pa.array([0, 0, 0, 1, 1]), pa.array([[77], []]))[3:]
result = pa.array([pa.table({'a': a}).equals(pa.table({'a': b}))])
assert result.to_pylist() == [True], result
