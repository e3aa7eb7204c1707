import awkward as ak
import numpy as np

a = ak.Array(np.array([1, 2], 'uint16'))
assert (a > -3).to_list() == [True, True]
b, c = ak.Array([2**62 + 1]), ak.Array(np.array([1], 'uint64'))
assert np.maximum(b, c, dtype=np.int64).to_list() == [2**62 + 1]
