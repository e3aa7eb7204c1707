import pyarrow as pa
import duckdb

t = pa.table({'a': pa.array([{'': 1}, {'': 2}])})
result = duckdb.sql('select a from t').to_arrow_table()[0]
assert result.to_pylist() == [{'': 1}, {'': 2}], result
