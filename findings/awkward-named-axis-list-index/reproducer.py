import awkward as ak

a = ak.Array([[1]])
b = [0]
a = ak.Array(a, named_axis={'i': 0, 'j': 1})
result = a[b]
assert result.named_axis == {'i': 0, 'j': 1}, result.named_axis
