import pyarrow as pa
import pyarrow.compute as pc

a = pa.StructArray.from_arrays([pa.RunEndEncodedArray.from_arrays(pa.array([1, 2], pa.int16()), pa.array([None, [1, 2]]))], ['x'], mask=pa.array([True, False]))
result = pc.struct_field(a, [0])
result.validate(full=True)
