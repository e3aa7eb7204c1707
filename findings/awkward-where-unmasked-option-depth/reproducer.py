import awkward as ak
import pyarrow as pa

b = ak.Array([10, 20, 1, None])[:2]
expected = str(ak.where(ak.Array([[1, 2], []]), b, ak.Array([100, 200])).type)

# The same values in another layout:
b = ak.from_arrow(pa.table({'x': [10, 20]})).x
assert str(ak.where(ak.Array([[1, 2], []]), b, ak.Array([100, 200])).type) == expected
