import pyarrow as pa
import duckdb

t = pa.table({'a': pa.RunEndEncodedArray.from_arrays(pa.array([1, 2]), pa.array([[1, 2], []]))})
result = duckdb.sql('select a from t').to_arrow_table()[0]
