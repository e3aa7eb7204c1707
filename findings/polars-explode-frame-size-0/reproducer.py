import pyarrow as pa
import polars as pl

t = pl.from_arrow(pa.table({'a': pa.array([[], None], pa.list_(pa.int64(), 0)), 'i': pa.array(range(2))}))
result = t.select('i', 'a').explode('a').to_arrow()
assert result.to_pylist() == [{'i': 1, 'a': None}], result
