import pyarrow as pa
import pyarrow.compute as pc

a = pa.UnionArray.from_sparse(pa.array([0, 1], pa.int8()), [pa.array([None, 78]), pa.DictionaryArray.from_arrays(pa.array([None, None], pa.int64()), pa.array([], pa.bool_()))], ['0', '1'])
b = pa.UnionArray.from_sparse(pa.array([0, 1], pa.int8()), [pa.array([None, 78]), pa.DictionaryArray.from_arrays(pa.array([None, None], pa.int64()), pa.array([], pa.bool_()))], ['0', '1'])
result = pc.coalesce(a, b)
result.validate(full=True)
