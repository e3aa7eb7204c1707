import awkward as ak
import numpy as np

a = ak.Array([[np.nan]])
result = [ak.min(a[:1], axis=None), ak.min(a, axis=1)[0]]
assert str(result[0]) == str(result[1]) or np.isclose(*result, rtol=1e-4), result
