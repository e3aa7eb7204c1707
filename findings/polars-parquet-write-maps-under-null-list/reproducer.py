import tempfile
import pyarrow as pa
import polars as pl
import pyarrow.parquet as pq

path = tempfile.mkdtemp() + '/a.parquet'
t = pl.from_arrow(pa.table({'a': pa.ListArray.from_arrays([0, 1, 2], pa.array([[(1, 3)], [(2, 4)]], pa.map_(pa.int64(), pa.int64())), mask=pa.array([True, False]))}))
t.write_parquet(path)
result = pq.ParquetFile(path).read(use_threads=False)[0]
