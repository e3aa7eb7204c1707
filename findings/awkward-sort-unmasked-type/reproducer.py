import awkward as ak
import pyarrow as pa

a = ak.from_arrow(pa.table({'x': [True]})).x
got = str(ak.sort(a).type.content)
assert got == '?bool', got
