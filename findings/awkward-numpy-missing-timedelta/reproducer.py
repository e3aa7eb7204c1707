import awkward as ak
import numpy as np

a = ak.Array(np.array([1, 2], 'timedelta64[ns]'))[[None, 0, 1]]
numpy = ak.to_numpy(a)
result = ak.from_numpy(numpy)
