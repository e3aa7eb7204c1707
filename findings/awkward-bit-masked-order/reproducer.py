import awkward as ak
import pyarrow as pa

a = ak.from_arrow(pa.array([1, None, 3]))
got = ak.to_list(a.layout.to_BitMaskedArray(False, False))
assert got == [1, None, 3], got
