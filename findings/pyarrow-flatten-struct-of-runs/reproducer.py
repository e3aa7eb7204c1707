import pyarrow as pa
import pyarrow.compute as pc

a = pa.StructArray.from_arrays([pa.RunEndEncodedArray.from_arrays(pa.array([1], pa.int16()), pa.array([None], pa.list_(pa.bool_())))], ['x'], mask=pa.array([True]))
result = pc.struct_field(a, [0])
result.validate(full=True)
