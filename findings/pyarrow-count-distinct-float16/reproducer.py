import pyarrow as pa
from math import inf
import pyarrow.compute as pc

a = pa.array([65280.0, inf], pa.float16())
result = pa.array([pc.count_distinct(a)])
assert result.to_pylist() == [2], result
