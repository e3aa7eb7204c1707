import pyarrow as pa
import duckdb

a = pa.StructArray.from_arrays([pa.UnionArray.from_sparse(pa.array([0, 1], pa.int8()), [pa.array(['a', 'j1']), pa.array([77, 2])], ['0', '1'])], ['x'], mask=pa.array([True, True]))
t = pa.table({'a': a, 'i': pa.array(range(2))})
result = duckdb.sql('select count(*) over (partition by a) from t order by i').to_arrow_table()[0]
assert result.to_pylist() == [2, 2], result
