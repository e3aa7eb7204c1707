import pyarrow as pa
import duckdb

t = pa.table({'a': pa.array([9223372036854776], pa.duration('us'))})
result = duckdb.sql('select a from t').to_arrow_table()[0][0].as_py()
assert result.days > 0 or result.nanoseconds > 0, result
