import awkward as ak
import pyarrow as pa

got = ak.from_arrow(pa.array([1, None, 3])[1:]).tolist()
assert got == [None, 3], got
