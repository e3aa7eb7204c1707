import awkward as ak

a = ak.Array(['a', 'b', 'c'])
b = ak.Array([None, 10, 20])
result = ak.broadcast_arrays(a, b)
