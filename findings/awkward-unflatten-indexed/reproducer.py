import awkward as ak
import numpy as np

a = ak.Array({'x': np.array([[[1]], [[2]]])})[[0, 1]].x
got = ak.unflatten(a, 1, axis=1).tolist()
assert got == [[[[1]]], [[[2]]]], got
