import pyarrow as pa
import polars as pl

t = pl.from_arrow(pa.table({'a': pa.array([9223372036854776], pa.timestamp('s'))}))
result = t.select('a').to_arrow()[0]
assert result.cast(pa.int64()).to_pylist() == [9223372036854776000], result
