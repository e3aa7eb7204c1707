import pyarrow as pa
import polars as pl

a = pa.ListArray.from_arrays([0, 2, 2], pa.DictionaryArray.from_arrays(pa.array([0, 1], pa.uint64()), pa.array(['a', 'b'])))
x = pa.DictionaryArray.from_arrays(pa.array([0, 0], pa.uint64()), pa.array(['b']))
t = pl.from_arrow(pa.table({'a': a, 'x': x}))
result = t.select(pl.col('a').list.count_matches(pl.col('x').first())).to_arrow()[0]
