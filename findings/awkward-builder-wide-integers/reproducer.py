import awkward as ak
import numpy as np

a = ak.Array(np.array([9223372036854775808], 'uint64'))
result = ak.from_iter(a.tolist())
