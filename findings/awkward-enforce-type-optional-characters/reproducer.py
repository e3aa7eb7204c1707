import awkward as ak
import pyarrow as pa

a = ak.from_arrow(pa.array([[], []]))
result = ak.enforce_type(a, 'string')
