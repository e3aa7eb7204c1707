import pyarrow as pa
from datafusion import SessionConfig, SessionContext

ctx = SessionContext(SessionConfig().with_target_partitions(1))
a = pa.concat_arrays([pa.RunEndEncodedArray.from_arrays(pa.array([3, 7, 9]), pa.array([True, True, True]))] * 2)
p = pa.concat_arrays([pa.array([None, 0, None, 0, None, 0, None, 0, None])] * 2)
ctx.register_record_batches('t', [pa.table({'a': a, 'i': pa.array(range(18))}).to_batches()])
ctx.register_record_batches('u', [pa.table({'p': p, 'j': pa.array(range(18))}).to_batches()])
result = ctx.sql('select a from u left join t on p = i order by j').to_arrow_table()[0]
assert result.to_pylist()[0] == None, result
