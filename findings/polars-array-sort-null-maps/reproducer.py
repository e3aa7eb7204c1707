import pyarrow as pa
import polars as pl

t = pl.from_arrow(pa.table({'a': pa.array([None, [[(1, 2)]]], pa.list_(pa.map_(pa.int64(), pa.int64()), 1))}))
result = t.select(pl.col('a').arr.sort(descending=False)).to_arrow()[0]
