import awkward as ak

a = ak.Array({'x': []})
result = ak.flatten(a, axis=2)
