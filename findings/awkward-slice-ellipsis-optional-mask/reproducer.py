import awkward as ak

a = ak.Array([1, 2])
b = ak.Array([1, None])
result = a[..., b]
