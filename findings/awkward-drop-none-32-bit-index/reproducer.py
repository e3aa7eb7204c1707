import awkward as ak
import pyarrow as pa

a = ak.from_arrow(pa.array([[None], [1, 2]]))
result = ak.drop_none(a)
