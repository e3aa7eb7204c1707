import pyarrow as pa
import duckdb

t = pa.table({'a': pa.ListArray.from_arrays([1, 1, 2], pa.ListArray.from_arrays([0, 0, 3], pa.DictionaryArray.from_arrays(pa.array([0, 0, 1]), pa.array([[], [None, None, None]], pa.list_(pa.int64())))))})
result = duckdb.sql('select a, count(*) size from t group by a').to_arrow_table()
assert sorted(result.to_pylist(), key=str) == [{'a': [[[], [], [None, None, None]]], 'size': 1}, {'a': [], 'size': 1}], result
