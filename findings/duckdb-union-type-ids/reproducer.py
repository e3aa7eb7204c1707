import pyarrow as pa
import duckdb

t = pa.table({'a': pa.UnionArray.from_sparse(pa.array([1], pa.int8()), [pa.array(['a']), pa.array([None], pa.int64())], ['0', '1'], [1, 64])})
result = duckdb.sql('select a from t').to_arrow_table()[0]
assert result.to_pylist() == ['a'], result
