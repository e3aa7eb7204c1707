import pyarrow as pa
import duckdb

t = pa.table({'a': pa.RunEndEncodedArray.from_arrays(pa.array([], pa.int64()), pa.array([], pa.list_(pa.bool_())))})
result = duckdb.sql('select a from t').to_arrow_table()[0]
