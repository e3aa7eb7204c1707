import tempfile
import pyarrow as pa
import pyarrow.feather as feather

a = pa.DictionaryArray.from_arrays(pa.array([127], pa.int8()), pa.array(range(128)))
feather.write_feather(pa.table({'a': pa.chunked_array([a, a])}), tempfile.mkdtemp() + '/a.arrow')
