import awkward as ak
import pyarrow as pa

a = ak.from_arrow(pa.array([{'y': [None, None], 'x': [10, 20]}, {'y': [[3], [4]], 'x': [30, 40]}]))
result = ak.to_regular(a, axis=-1)
