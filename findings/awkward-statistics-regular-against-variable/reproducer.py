import awkward as ak

a = ak.Array([[[1, 2]], []])
b = ak.to_regular([[[10, 20]], []], axis=2)
result = ak.linear_fit(a, b, axis=1)
