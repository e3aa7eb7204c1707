import awkward as ak
import pyarrow as pa

a = ak.from_arrow(pa.table({'x': [[1], [2]]})).x
got = str(ak.count(a, axis=1).type.content)
assert got == '?int64', got
