import awkward as ak

a = ak.Array([[], [[1, 2]]])
got = ak.argsort(a, axis=0).tolist()
assert got == [[], [[1, 1]]], got
