import awkward as ak

a = ak.Array({'x': [1, 2], 'y': [0, -1]})
got = ak.sort(a).tolist()
assert got == [{'x': 1, 'y': 0}, {'x': 2, 'y': -1}], got
