import pyarrow as pa

a = pa.chunked_array([pa.array([{'x': 1}, {'x': 2}])[s:e] for s, e in [(0, 0), (0, 2)]])
result = pa.table(a)
result.validate(full=True)
