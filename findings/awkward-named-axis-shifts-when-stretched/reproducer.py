import awkward as ak

a = ak.Array([1, 2])
a = ak.Array(a, named_axis={'i': 0})
result = ak.softmax(a, keepdims=True)
