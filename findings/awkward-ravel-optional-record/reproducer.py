import awkward as ak

a = ak.Array({'x': [1, 2]})[[0, 1, None]][:-1]
got = ak.ravel(a).tolist()
assert got == [1, 2], got
