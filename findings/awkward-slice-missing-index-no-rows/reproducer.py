import awkward as ak

a = ak.Array([[1, None]])[:0]
b = ak.Array([None, 10, 20])
result = a[:, b]
