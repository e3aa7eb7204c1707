import awkward as ak

a = ak.Array([[None], [[1, 2]]])
got = ak.sort(a).tolist()
assert got == [[None], [[1, 2]]], got
