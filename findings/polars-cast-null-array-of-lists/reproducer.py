import pyarrow as pa
import polars as pl

a = pa.FixedSizeListArray.from_arrays(pa.array([[False], [True]]), 1, mask=pa.array([False, True]))
result = pl.from_arrow(a).cast(pl.List(pl.List(pl.Boolean)))
