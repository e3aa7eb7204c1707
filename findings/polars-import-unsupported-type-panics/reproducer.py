import pyarrow as pa
import polars as pl

t = pl.from_arrow(pa.table({'a': pa.UnionArray.from_dense(pa.array([], pa.int8()), pa.array([], pa.int32()), [pa.array([], pa.string()), pa.array([], pa.int64())], ['0', '1'])}))
result = t.select('a').to_arrow()[0]
