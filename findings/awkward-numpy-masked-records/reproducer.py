import awkward as ak

a = ak.Array([None, {'x': 1, 'y': 2}])
numpy = ak.to_numpy(a)
result = ak.from_numpy(numpy)
