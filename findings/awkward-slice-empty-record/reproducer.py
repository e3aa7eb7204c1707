import awkward as ak

a = ak.Array([{}, {}])
result = a[:, :]
