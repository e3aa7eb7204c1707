import tempfile
import pyarrow as pa
import pyarrow.feather as feather
import polars as pl

path = tempfile.mkdtemp() + '/a.arrow'
t = pa.table({'a': pa.StructArray.from_arrays([pa.DictionaryArray.from_arrays(pa.Array.from_buffers(pa.int16(), 3, [pa.array([False, False, True]).buffers()[1], *pa.array([127, 0, 1], pa.int16()).buffers()[1:]]), pa.array([[], [1, 2]]))], ['x'], mask=pa.array([True, False, False]))})
feather.write_feather(t, path, compression='uncompressed')
result = pl.read_ipc(path).to_arrow()[0]
