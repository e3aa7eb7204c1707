import awkward as ak
import pyarrow as pa

a = ak.from_arrow(pa.array([[1, None]]))[:0][[]]
result = ak.drop_none(a)
