import tempfile
import pyarrow as pa
from datafusion import SessionConfig, SessionContext

ctx = SessionContext(SessionConfig().with_target_partitions(1))
path = tempfile.mkdtemp() + '/a.arrow'
ctx.register_record_batches('t', [pa.table({'a': pa.chunked_array([pa.DictionaryArray.from_arrays(pa.array([], pa.uint8()), pa.array([], pa.list_(pa.int64()))), pa.DictionaryArray.from_arrays(pa.array([0, 1], pa.uint8()), pa.array([[1, 2], []]))])}).to_batches()])
ctx.sql(f"copy t to '{path}' stored as arrow").collect()
result = pa.ipc.open_file(path).read_all()[0]
