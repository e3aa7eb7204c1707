import tempfile
import pyarrow as pa
import pyarrow.feather as feather
import polars as pl

path = tempfile.mkdtemp() + '/a.arrow'
t = pa.table({'a': pa.chunked_array([pa.ListArray.from_arrays([1, 3, 3], pa.array([1, 2, 3]))[s:e] for s, e in [(0, 0), (0, 2)]])})
feather.write_feather(t, path, compression='uncompressed')
result = pl.read_ipc(path).to_arrow()[0]
