import awkward as ak

a = ak.Array([1, 2])
result = a.show(stream=None, limit_cols=5, all=True)
