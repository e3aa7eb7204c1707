import awkward as ak

a = ak.Array([{}, {}])
numpy = ak.to_numpy(a)
result = ak.from_numpy(numpy)
