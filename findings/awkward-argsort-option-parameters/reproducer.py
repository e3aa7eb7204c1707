import awkward as ak
import pyarrow as pa

expected = str(ak.argsort(ak.with_parameter(ak.Array([1, 2, 1, None])[:2], 'option', 1)).type)

# The same values in another layout:
a = ak.with_parameter(ak.from_arrow(pa.table({'x': [1, 2]})).x, 'option', 1)
got = str(ak.argsort(a).type)
assert got == expected, f'got {got}, expected {expected}'
