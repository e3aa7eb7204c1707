import pyarrow as pa

t = pa.table({'a': pa.array([b'', b'', b'', b''], pa.binary(0))})
result = t.group_by('a').aggregate([([], 'count_all')]).rename_columns(['a', 'size'])
assert sorted(result.to_pylist(), key=str) == [{'a': b'', 'size': 4}], result
