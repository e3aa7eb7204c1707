import pyarrow as pa

a = pa.DictionaryArray.from_arrays([2], ["a", "a", "b"])
b = pa.DictionaryArray.from_arrays([0], ["c"])
got = pa.chunked_array([a, b]).unique().to_pylist()
assert got == ["b", "c"], got
