import pyarrow as pa
import pyarrow.compute as pc

full = pa.DictionaryArray.from_arrays(pa.array([255], pa.uint8()), pa.array(range(256)))
other = pa.DictionaryArray.from_arrays(pa.array([0], pa.uint8()), pa.array([300]))
result = pc.unique(pa.chunked_array([full, other]))
assert result.to_pylist() == [255, 300], result.to_pylist()
