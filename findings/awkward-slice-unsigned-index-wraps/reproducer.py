import awkward as ak
import numpy as np

try:
    result = ak.Array([1, 2, 3])[np.array([2**64 - 1], np.uint64)]
except IndexError:
    pass
else:
    raise AssertionError(result.tolist())
