import tempfile
import pyarrow as pa
import pyarrow.feather as feather
import polars as pl

path = tempfile.mkdtemp() + '/a.arrow'
t = pa.table({'a': pa.RunEndEncodedArray.from_arrays(pa.array([1, 2], pa.int32()), pa.array([[1, 2], []]))})
feather.write_feather(t, path, compression='uncompressed')
result = pl.read_ipc(path).to_arrow()[0]
