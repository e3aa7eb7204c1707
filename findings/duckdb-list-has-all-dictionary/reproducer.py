import pyarrow as pa
import duckdb

a = pa.ListArray.from_arrays([0, 1], pa.DictionaryArray.from_arrays(pa.array([0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 0], pa.int8()), pa.array([True, False]))[8:9])
b = pa.ListArray.from_arrays([0, 1], pa.DictionaryArray.from_arrays(pa.array([0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 0], pa.int8()), pa.array([True, False]))[8:9])
t = pa.table({'a': a, 'b': b})
result = duckdb.sql('select list_has_all(a, b) from t').to_arrow_table()[0]
assert result.to_pylist() == [True], result
