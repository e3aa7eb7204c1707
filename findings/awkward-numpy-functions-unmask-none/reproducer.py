import awkward as ak
import numpy as np

a = ak.Array([1, 2, 3])
b = ak.Array([None, 10, 20])
got = np.hstack((a, b)).tolist()
assert got == [1, 2, 3, None, 10, 20], got
