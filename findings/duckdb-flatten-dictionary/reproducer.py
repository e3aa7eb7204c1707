import pyarrow as pa
import duckdb

t = pa.table({'a': pa.ListArray.from_arrays([0, 1], pa.ListArray.from_arrays([0, 2], pa.DictionaryArray.from_arrays(pa.array([1, 0], pa.int32()), pa.array([1, 2]))))})
result = duckdb.sql('select flatten(a) from t').to_arrow_table()[0]
assert result.to_pylist() == [[2, 1]], result
