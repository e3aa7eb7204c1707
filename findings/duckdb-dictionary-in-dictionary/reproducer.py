import pyarrow as pa
import duckdb

t = pa.table({'a': pa.DictionaryArray.from_arrays(pa.array([0, 1], pa.uint8()), pa.StructArray.from_arrays([pa.DictionaryArray.from_arrays(pa.array([None, 0], pa.int8()), pa.array([1]))], ['x']))})
result = duckdb.sql('select a from t').to_arrow_table()[0]
