import awkward as ak
import numpy as np

expected = ak.concatenate([ak.to_regular([None, [1, 2, 3]])], axis=1).tolist()

# The same values in another layout:
a = ak.Array(np.array([[1, 2, 3]]))[[None, 0]]
got = ak.concatenate([a], axis=1).tolist()
assert got == expected, f'got {got}, expected {expected}'
