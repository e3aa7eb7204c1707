import pyarrow as pa
import polars as pl

t = pl.from_arrow(pa.table({'a': pa.array([[None], [[1, 2]]]), 'x': pa.array([None, [1, 2]])}))
result = t.select(pl.col('a').list.count_matches(pl.col('x').first())).to_arrow()[0]
