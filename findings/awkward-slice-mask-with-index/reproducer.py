import awkward as ak

a = ak.Array([[1]])
b = ak.Array([True])
c = ak.Array([0, 0])
result = a[b, c]
