import awkward as ak
import pyarrow as pa

a = ak.from_arrow(pa.array([[1], [2]]))
got = str(ak.num(a).type.content)
assert got == 'int64', got
