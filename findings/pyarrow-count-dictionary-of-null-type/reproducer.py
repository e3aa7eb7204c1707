import pyarrow as pa
import pyarrow.compute as pc

a = pa.DictionaryArray.from_arrays(pa.array([0], pa.int32()), pa.array([None]))
result = pa.array([pc.count(a)])
result.validate(full=True)
