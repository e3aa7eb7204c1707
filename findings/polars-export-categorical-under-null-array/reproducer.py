import pyarrow as pa
import polars as pl

t = pl.from_arrow(pa.table({'a': pa.Array.from_buffers(pa.list_(pa.list_(pa.dictionary(pa.int16(), pa.string()), 1), 0), 2, [None], children=[pa.FixedSizeListArray.from_arrays(pa.DictionaryArray.from_arrays(pa.array([], pa.int16()), pa.array([], pa.string())), 1)])}))
result = t.select(pl.col('a').arr.first()).to_arrow()[0]
