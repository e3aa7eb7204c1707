import awkward as ak

a = ak.Array([{}, {}])
b = ak.Array([{}, {}])
result = ak.broadcast_fields(a, b)
