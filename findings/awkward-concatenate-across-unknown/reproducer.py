import awkward as ak

a = ak.Array([1, 2])
b = ak.Array([])
c = ak.Array(['a', 'b'])
result = ak.concatenate([a, b, c], axis=0)
