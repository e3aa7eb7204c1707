import pyarrow as pa
import polars as pl

t = pl.from_arrow(pa.table({'a': pa.array([None, None], pa.list_(pa.int64(), 0))}))
result = t.select(pl.col('a').reverse()).to_arrow()[0]
