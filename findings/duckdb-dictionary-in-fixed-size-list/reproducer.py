import pyarrow as pa
import duckdb

t = pa.table({'a': pa.FixedSizeListArray.from_arrays(pa.DictionaryArray.from_arrays(pa.array([None, 0, 1], pa.uint8()), pa.array([True, False])), 1)})
result = duckdb.sql('select a from t').to_arrow_table()[0]
assert str(result.to_pylist()) == '[[None], [True], [False]]', result
