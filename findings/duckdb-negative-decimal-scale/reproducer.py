import pyarrow as pa
import duckdb

t = pa.table({'a': pa.array([], pa.decimal32(3, 0)).view(pa.decimal32(3, -2))})
result = duckdb.sql('select a from t').to_arrow_table()[0]
