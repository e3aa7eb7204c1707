import tempfile
import pyarrow as pa
from datafusion import SessionConfig, SessionContext

ctx = SessionContext(SessionConfig().with_target_partitions(1))
path = tempfile.mkdtemp() + '/a.arrow'
ctx.register_record_batches('t', [pa.table({'a': pa.ListArray.from_arrays([1, 1, 1], pa.UnionArray.from_sparse(pa.array([1], pa.int8()), [pa.array(['j0']), pa.array([1])], ['0', '1']))}).to_batches()])
ctx.sql(f"copy t to '{path}' stored as arrow").collect()
result = ctx.read_arrow(path).to_arrow_table()[0]
