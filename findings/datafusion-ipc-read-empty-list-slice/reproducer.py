import tempfile
import pyarrow as pa
import pyarrow.feather as feather
from datafusion import SessionConfig, SessionContext

ctx = SessionContext(SessionConfig().with_target_partitions(1))
path = tempfile.mkdtemp() + '/a.arrow'
t = pa.table({'a': pa.chunked_array([pa.LargeListArray.from_arrays([1, 1], pa.array([False]))[s:e] for s, e in [(0, 0), (0, 1)]])})
feather.write_feather(t, path, compression='uncompressed')
result = ctx.read_arrow(path).to_arrow_table()[0]
