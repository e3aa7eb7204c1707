import pyarrow as pa
import polars as pl

t = pl.from_arrow(pa.table({'a': pa.array([], pa.list_(pa.float16()))}))
result = t.select(pl.col('a').list.mean()).to_arrow()[0]
