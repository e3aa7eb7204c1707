import pyarrow as pa
import polars as pl

t = pl.from_arrow(pa.table({'a': pa.array([[[1, 2]], []]), 'b': pa.array([[[1, 2]], []])}))
result = t.select(pl.col('a').list.set_difference(pl.col('b'))).to_arrow()[0]
