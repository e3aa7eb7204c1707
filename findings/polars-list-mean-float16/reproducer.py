import pyarrow as pa
import polars as pl

t = pl.from_arrow(pa.table({'a': pa.array([[1.0, 2.0], []], pa.list_(pa.float16()))}))
result = t.select(pl.col('a').list.mean()).to_arrow()[0]
