import pyarrow as pa
import duckdb

t = pa.table({'a': pa.array([[], []], pa.list_(pa.int64(), 0))})
result = duckdb.sql('select distinct a from t').to_arrow_table()[0]
result.validate(full=True)
