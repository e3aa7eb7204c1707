import awkward as ak
import pyarrow as pa

a = ak.from_arrow(pa.array([1]).dictionary_encode()).layout
ak.validity_error(ak.concatenate([[1, 1], a]), exception=True)
