import pyarrow as pa
import polars as pl

t = pl.from_arrow(pa.table({'a': pa.array([], pa.struct({}))}))
result = t.select(pl.col('a').unique(maintain_order=True)).to_arrow()[0]
assert result.to_pylist() == [], result
