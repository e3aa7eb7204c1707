import awkward as ak

a = ak.Array([None, {}, {}])
result = a.layout.to_packed(False)
