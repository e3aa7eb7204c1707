import pyarrow as pa
import pyarrow.compute as pc

a = pa.array([[None], [None], [None], [None], [None], [None], [None], [], [], [None]])[7:9]
result = pc.cast(a, pa.list_(pa.null()))
result.validate(full=True)
