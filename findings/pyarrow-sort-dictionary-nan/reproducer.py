import pyarrow as pa
from math import nan
import pyarrow.compute as pc

a = pa.DictionaryArray.from_arrays(pa.array([0, 1], pa.uint16()), pa.array([0.0, nan]))
result = pc.array_sort_indices(a, 'descending')
assert result.to_pylist() == [0, 1], result
