import pyarrow as pa
import duckdb

t = pa.table({'a': pa.array([[1, None], [], [2]]), 'x': pa.array([None, None, 2])})
result = duckdb.sql('select list_contains(a, x) from t').to_arrow_table()[0]
assert result.to_pylist() == [None, None, True], result
