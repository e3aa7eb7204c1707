import pyarrow as pa

a = pa.chunked_array([pa.array([{'x': False}])[s:e] for s, e in [(0, 0), (0, 1)]])
result = pa.table(a)
result.validate(full=True)
