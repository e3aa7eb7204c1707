import pyarrow as pa
import duckdb

a = pa.ListArray.from_arrays([0, 1, 2], pa.DictionaryArray.from_arrays([1, 0], [10, 20]))
b = pa.ListArray.from_arrays([0, 1, 2], pa.DictionaryArray.from_arrays([0, 1], [20, 10]))
t = pa.table({'a': a, 'b': b})
result = duckdb.sql('select list_has_all(a, b) from t').to_arrow_table()[0]
assert result.to_pylist() == [True, True], result.to_pylist()
