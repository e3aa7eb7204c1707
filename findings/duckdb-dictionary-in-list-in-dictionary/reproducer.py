import pyarrow as pa
import duckdb

t = pa.table({'a': pa.DictionaryArray.from_arrays(pa.array([None, 0], pa.int32()), pa.ListArray.from_arrays([0, 2], pa.DictionaryArray.from_arrays(pa.array([0, 1], pa.uint16()), pa.array([True, False]))))})
result = duckdb.sql('select a from t').to_arrow_table()[0]
assert str(result.to_pylist()) == '[None, [True, False]]', result
