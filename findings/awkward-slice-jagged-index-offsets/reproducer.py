import awkward as ak

a = ak.Array([[1]])
b = ak.Array([[None], [0]])[1:]
result = a[b]
