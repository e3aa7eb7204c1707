import awkward as ak

a = ak.Array([[1]])[:0][[None, None]]
b = ak.Array([None, None])
result = a[:, b]
