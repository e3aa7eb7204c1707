import awkward as ak

a = ak.Array([None, [1, 2]])
a = ak.Array(a, named_axis={'i': 0, 'j': 1})
result = a[0]
