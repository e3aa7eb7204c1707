import pyarrow as pa
import polars as pl

a = pa.ListArray.from_arrays([0, 0], pa.DictionaryArray.from_arrays(pa.array([], pa.uint64()), pa.array([], pa.string())))
x = pa.DictionaryArray.from_arrays(pa.array([0], pa.uint64()), pa.array(['j0']))
t = pl.from_arrow(pa.table({'a': a, 'x': x}))
result = t.select(pl.col('a').list.count_matches(pl.col('x').first())).to_arrow()[0]
