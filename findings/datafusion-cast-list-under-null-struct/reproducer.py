import pyarrow as pa
from datafusion import SessionContext

ctx = SessionContext()
ctx.from_arrow(pa.table({'a': [None, {'x': [1]}]}), 't')
result = ctx.table('t').cast({'a': pa.struct({'x': pa.list_(pa.int64(), 1)})}).to_arrow_table()[0]
