import tempfile
import pyarrow as pa
import pyarrow.json as pj
import json

a = pa.array([None, {'x': 1}, {'x': 2}], pa.struct([pa.field('x', pa.int64(), nullable=False)]))
path = tempfile.mkdtemp() + '/a.json'
t = pa.table({'a': a})
open(path, 'w').write(''.join(json.dumps(row) + '\n' for row in t.to_pylist()))
t = pa.table({'a': a})
result = pj.read_json(path, parse_options=pj.ParseOptions(explicit_schema=t.schema))[0]
