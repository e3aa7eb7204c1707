import awkward as ak
import pyarrow as pa

a = ak.from_arrow(pa.array([[1, 2], []]))
result = ak.pad_none(a, 0)
