import tempfile
import pyarrow as pa
import polars as pl
import pyarrow.parquet as pq

path = tempfile.mkdtemp() + '/a.parquet'
t = pl.from_arrow(pa.table({'a': pa.ListArray.from_arrays([0, 1], pa.array([[(False, False)]], pa.map_(pa.bool_(), pa.bool_())), mask=pa.array([True]))}))
t.write_parquet(path)
result = pq.ParquetFile(path).read(use_threads=False)[0]
