import tempfile
import pyarrow as pa
from datafusion import SessionConfig, SessionContext

ctx = SessionContext(SessionConfig().with_target_partitions(1))
path = tempfile.mkdtemp() + '/a.arrow'
ctx.register_record_batches('t', [pa.table({'a': pa.chunked_array([pa.RunEndEncodedArray.from_arrays(pa.array([1, 2], pa.int16()), pa.array([1, 2]))[s:e] for s, e in [(0, 0), (0, 2)]])}).to_batches()])
ctx.sql(f"copy t to '{path}' stored as arrow").collect()
result = pa.ipc.open_file(path).read_all()[0]
result.validate(full=True)
