import pyarrow as pa
import pyarrow.compute as pc

a = pa.StructArray.from_arrays([pa.UnionArray.from_dense(pa.array([0, 0, 1], pa.int8()), pa.array([0, 1, 0], pa.int32()), [pa.array([None, 'a']), pa.array([2])], ['0', '1'])], ['x'], mask=pa.array([True, False, False]))
result = pc.struct_field(a, [0])
result.validate(full=True)
