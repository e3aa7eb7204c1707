import awkward as ak
import numpy as np

expected = str(ak.unflatten(ak.with_parameter([1, 2], 'leaf', 1), [1, 1])[:, :, np.newaxis].type)

# The same values in another layout:
a = ak.unflatten(ak.Array({'x': ak.with_parameter([1, 2], 'leaf', 1)})[[0, 1]].x, [1, 1])
got = str(a[:, :, np.newaxis].type)
assert got == expected, f'got {got}, expected {expected}'
