import awkward as ak
import numpy as np

b = ak.Array([True, False])
result = ak.str.repeat(ak.Array(['a', 'b']), ak.values_astype(b, np.int64))

# The same values in another layout:
b = ak.Array({'x': [True, False]})[[0, 1]].x
result = ak.str.repeat(ak.Array(['a', 'b']), ak.values_astype(b, np.int64))
