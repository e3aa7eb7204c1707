import pyarrow as pa
import polars as pl

a = pa.chunked_array([pa.array([[], [(1, 2)]], pa.map_(pa.int64(), pa.int64()))[s:e] for s, e in [(0, 1), (1, 2)]])
t = pl.from_arrow(pa.table({'a': a, 'i': pa.array(range(2))}))
u = pl.from_arrow(pa.table({'p': pa.array([1, 1]), 'j': pa.array(range(2))}))
result = u.join(t, left_on='p', right_on='i', how='left').sort('j').select('a').to_arrow()[0]
