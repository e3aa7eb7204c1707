import tempfile
import pyarrow as pa
import json
from datafusion import SessionConfig, SessionContext

ctx = SessionContext(SessionConfig().with_target_partitions(1))
a = pa.array(['\U0010ffff'])
path = tempfile.mkdtemp() + '/a.json'
t = pa.table({'a': a})
open(path, 'w').write(''.join(json.dumps(row) + '\n' for row in t.to_pylist()))
t = pa.table({'a': a})
result = ctx.read_json(path, schema=t.schema).to_arrow_table()[0]
assert result.to_pylist() == ['\U0010ffff'], result
