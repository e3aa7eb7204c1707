import pyarrow as pa
import pyarrow.compute as pc

a = pa.ListArray.from_arrays([0, 0, 0], pa.UnionArray.from_dense(pa.array([], pa.int8()), pa.array([], pa.int32()), [pa.array([], pa.string()), pa.array([], pa.int64())], ['0', '1']), mask=pa.array([True, True]))
result = pc.cast(a, pa.list_(pa.dense_union([pa.field('0', pa.string(), nullable=True), pa.field('1', pa.int64(), nullable=True)], [0, 1]), 1))
result.validate(full=True)
