import awkward as ak

a = ak.Array({'x': [b'', b'ab'], 'y': [3, 4]})
numpy = ak.to_numpy(a)
result = ak.from_numpy(numpy)
