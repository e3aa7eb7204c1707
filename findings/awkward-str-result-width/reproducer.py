import awkward as ak
import pyarrow as pa

expected = str(ak.str.count_substring(ak.Array(['a', 'b']), 'a').type)

# The same values in another layout:
a = ak.from_arrow(pa.array(['a', 'b']))
got = str(ak.str.count_substring(a, 'a').type)
assert got == expected, f'got {got}, expected {expected}'
