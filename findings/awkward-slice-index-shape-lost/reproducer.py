import awkward as ak
import numpy as np

expected = ak.to_regular([[1]])[:, ak.to_regular([[0]]).to_numpy()].tolist()

# The same values in another layout:
a = ak.Array(np.array([[1]]))
got = a[:, ak.to_regular([[0]]).to_numpy()].tolist()
assert got == expected, f'got {got}, expected {expected}'
