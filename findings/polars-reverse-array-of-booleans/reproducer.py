import pyarrow as pa
import polars as pl

t = pl.from_arrow(pa.table({'a': pa.array([[True, False], [True, False]], pa.list_(pa.bool_(), 2))}))
result = t.select(pl.col('a').reverse()).to_arrow()[0]
