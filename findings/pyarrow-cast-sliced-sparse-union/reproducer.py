import pyarrow as pa
import pyarrow.compute as pc

a = pa.UnionArray.from_sparse(pa.array([0, 0, 0, 0], pa.int8()), [pa.array([True, True, True, True]), pa.RunEndEncodedArray.from_arrays(pa.array([4], pa.int16()), pa.array([77]))], ['0', '1'])[2:2]
result = pc.cast(a, pa.sparse_union([pa.field('0', pa.bool_(), nullable=True), pa.field('1', pa.run_end_encoded(pa.int16(), pa.int64()), nullable=True)], [0, 1]))
result.validate(full=True)
