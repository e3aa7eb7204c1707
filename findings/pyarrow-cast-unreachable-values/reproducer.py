import pyarrow as pa
from math import nan
import pyarrow.compute as pc

a = pa.ListArray.from_arrays([0, 0], pa.array([nan]))
result = pc.cast(a, pa.list_(pa.int64()))
