import awkward as ak

a = ak.Array({'x': [1, 2], 'y': ['c', 'd']})
result = ak.flatten(a, axis=None)
