import awkward as ak
import pyarrow as pa

expected = str(ak.with_field(ak.Array([None, {}, {}]), ak.Array([None, None, None]), 'x').type)

# The same values in another layout:
a = ak.from_arrow(pa.array([None, {}, {}]))
got = str(ak.with_field(a, ak.Array([None, None, None]), 'x').type)
assert got == expected, f'got {got}, expected {expected}'
