import pyarrow as pa
import duckdb

t = pa.table({'a': pa.array([[]], pa.list_(pa.bool_())), 'x': pa.array([None], pa.bool_())})
result = duckdb.sql('select list_contains(a, x) from t').to_arrow_table()[0]
assert result.to_pylist() == [None], result
