import pyarrow as pa
import duckdb

t = pa.table({'a': pa.array([[-0.0]]), 'k': pa.array([1]), 'i': pa.array(range(1))})
result = duckdb.sql('select first(a order by i) from t group by k order by min(i)').to_arrow_table()[0]
assert str(result.to_pylist()) == '[[-0.0]]', result
