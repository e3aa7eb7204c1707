import pyarrow as pa

t = pa.table({'a': pa.array([{'x': {}}, {'x': {}}])})
result = t.sort_by([('a', 'ascending')])['a']
result.validate(full=True)
