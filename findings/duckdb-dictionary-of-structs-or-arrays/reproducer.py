import pyarrow as pa
import duckdb

t = pa.table({'a': pa.DictionaryArray.from_arrays(pa.array([0, 1, 2], pa.int8()), pa.array([{'x': 1}, {'x': 2}, {'x': 3}]))})
result = duckdb.sql('select a from t').to_arrow_table()[0]
