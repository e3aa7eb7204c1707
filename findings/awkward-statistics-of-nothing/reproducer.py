import awkward as ak

a = ak.Array([])
b = ak.Array([])
result = ak.corr(a, b, mask_identity=True)
