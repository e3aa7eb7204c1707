import awkward as ak

a = ak.Array([[[], [1, 2]], []])
b = ak.to_regular([[[1]]])[:0][[None, None]]
result = a[b]
