import awkward as ak
import pyarrow as pa

a = ak.Array(['a', 'b', 'a', None])[:2]
expected = str(ak.from_arrow(ak.to_arrow(a, extensionarray=False)).type)

# The same values in another layout:
a = ak.from_arrow(pa.table({'x': ['a', 'b']})).x
assert str(ak.from_arrow(ak.to_arrow(a, extensionarray=False)).type) == expected
