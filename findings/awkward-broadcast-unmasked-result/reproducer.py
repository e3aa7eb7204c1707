import awkward as ak
import pyarrow as pa

a = ak.Array([1, 2])
b = ak.from_arrow(pa.table({'x': [True, False]})).x
result = ak.mask(a, b)
