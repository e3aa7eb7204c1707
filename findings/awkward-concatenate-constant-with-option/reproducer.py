import awkward as ak

a = ak.Array([None, [1, 2]])
result = ak.concatenate([a, 1], axis=1)
