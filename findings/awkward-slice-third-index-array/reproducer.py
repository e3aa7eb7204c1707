import awkward as ak
import numpy as np

a = ak.Array([[[[1, 2]], [[3, 4]]], [[[5, 6]], [[7, 8]]]])
got = a[:, [0, 1], [0, 0], np.array([1, 0, 0, 1])[:2]].tolist()
assert got == [[2, 3], [6, 7]], got
