import awkward as ak

a = ak.Array([[1], [2]])
b = ak.to_regular([[True], [False]])
a = ak.Array(a, named_axis={'i': 0, 'j': 1})
result = a[b]
