import awkward as ak
import numpy as np

a = ak.Array(np.array([[False, False]])).layout
a = ak.concatenate([a, [[1]]], mergebool=False)
assert ak.enforce_type(a, 'var * float64').to_list() == [[0, 0], [1]]
