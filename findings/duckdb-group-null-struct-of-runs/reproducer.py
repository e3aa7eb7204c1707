import pyarrow as pa
import duckdb

t = pa.table({'a': pa.StructArray.from_arrays([pa.RunEndEncodedArray.from_arrays(pa.array([1, 2]), pa.array([1, None]))], ['x'], mask=pa.array([True, True]))})
u = pa.table({'b': pa.StructArray.from_arrays([pa.RunEndEncodedArray.from_arrays(pa.array([1, 2]), pa.array([None, None], pa.int64()))], ['x'], mask=pa.array([True, True]))})
result = duckdb.sql('select a from t except select b from u').to_arrow_table()[0]
assert sorted(result.to_pylist(), key=str) == [], result
