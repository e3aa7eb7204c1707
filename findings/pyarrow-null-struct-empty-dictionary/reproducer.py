import pyarrow as pa
import pyarrow.compute as pc

a = pa.ListArray.from_arrays([0, 0, 0], pa.StructArray.from_arrays([pa.DictionaryArray.from_arrays(pa.array([], pa.uint16()), pa.array([], pa.int64()))], ['x']))
result = pc.list_slice(a, 0, 1, 1, True)
result.validate(full=True)
