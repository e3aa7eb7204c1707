import pyarrow as pa
import pyarrow.compute as pc

a = pa.UnionArray.from_sparse(pa.array([0, 0, 0, 1, 0, 0], pa.int8()), [pa.array(['j0', 'j1', 'a', 'j3', 'j4', 'j5']), pa.RunEndEncodedArray.from_arrays(pa.array([6], pa.int16()), pa.array([2]))], ['0', '1'])[2:4]
result = pc.cast(a, pa.sparse_union([pa.field('0', pa.string(), nullable=True), pa.field('1', pa.run_end_encoded(pa.int16(), pa.int64()), nullable=True)], [0, 1]))
result.validate(full=True)
