import awkward as ak
import numpy as np

a = ak.mask(['a', '1'], [False, True])
result = ak.strings_astype(a, np.float64)
assert result.tolist() == [None, 1.0], f'got {result.tolist()}, expected [None, 1.0]'
