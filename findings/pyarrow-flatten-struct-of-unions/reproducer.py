import pyarrow as pa
import pyarrow.compute as pc

a = pa.StructArray.from_arrays([pa.UnionArray.from_dense(pa.array([0], pa.int8()), pa.array([0], pa.int32()), [pa.array([None], pa.bool_()), pa.array([], pa.int64())], ['0', '1'])], ['x'], mask=pa.array([True]))
result = pc.struct_field(a, [0])
result.validate(full=True)
