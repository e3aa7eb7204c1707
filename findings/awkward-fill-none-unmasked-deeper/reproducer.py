import awkward as ak
import pyarrow as pa

a = ak.from_arrow(pa.table({'x': [[None], [1, 2]]})).x
got = ak.fill_none(a, 0, axis=0).tolist()
assert got == [[None], [1, 2]], got
