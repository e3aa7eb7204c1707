import pyarrow as pa
import polars as pl

a = pa.chunked_array([pa.array([[1, 2], []])[s:e] for s, e in [(0, 0), (0, 2)]])
t = pl.DataFrame(pa.table({'a': a, 'b': pa.array([[1, 2], []])}).to_reader())
result = t.select(pl.col('a').list.set_difference(pl.col('b'))).to_arrow()[0]
