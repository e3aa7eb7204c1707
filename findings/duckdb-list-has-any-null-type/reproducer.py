import pyarrow as pa
import duckdb

t = pa.table({'a': pa.array([None, None], pa.list_(pa.null())), 'b': pa.array([None, None], pa.list_(pa.null()))})
result = duckdb.sql('select list_has_any(a, b) from t').to_arrow_table()[0]
assert result.to_pylist() == [None, None], result
