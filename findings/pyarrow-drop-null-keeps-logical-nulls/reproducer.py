import pyarrow as pa
import pyarrow.compute as pc

a = pa.DictionaryArray.from_arrays(pa.array([0], pa.uint64()), pa.array([None], pa.int64()))
result = pc.drop_null(a)
assert result.to_pylist() == [], result
