import pyarrow as pa
import polars as pl

t = pl.from_arrow(pa.table({'a': pa.array([[]], pa.list_(pa.list_(pa.bool_()))), 'b': pa.array([[]], pa.list_(pa.list_(pa.bool_())))}))
result = t.select(pl.col('a').list.set_difference(pl.col('b'))).to_arrow()[0]
