import pyarrow as pa
from datafusion import SessionConfig, SessionContext

ctx = SessionContext(SessionConfig().with_target_partitions(1))
ctx.register_record_batches('t', [pa.table({'a': pa.DictionaryArray.from_arrays(pa.array([0]), pa.array([None]))}).to_batches()])
ctx.register_record_batches('u', [pa.table({'b': pa.DictionaryArray.from_arrays(pa.array([0]), pa.array([None]))}).to_batches()])
result = ctx.sql('select a from t intersect select b from u').to_arrow_table()[0]
assert sorted(result.to_pylist(), key=str) == [None], result
