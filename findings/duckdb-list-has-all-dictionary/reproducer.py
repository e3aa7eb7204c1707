import pyarrow as pa
import duckdb

a = pa.ListArray.from_arrays([0, 2, 2], pa.DictionaryArray.from_arrays(pa.array([0, 0, 0, 0, 0, 0, 0, 0, 1, 2, 0, 0], pa.int8()), pa.array([77, 1, 2]))[8:10])
b = pa.ListArray.from_arrays([0, 2, 2], pa.DictionaryArray.from_arrays(pa.array([0, 0, 0, 0, 0, 0, 0, 0, 1, 2, 0, 0], pa.int8()), pa.array([77, 1, 2]))[8:10])
t = pa.table({'a': a, 'b': b})
result = duckdb.sql('select list_has_all(a, b) from t').to_arrow_table()[0]
assert result.to_pylist() == [True, True], result
