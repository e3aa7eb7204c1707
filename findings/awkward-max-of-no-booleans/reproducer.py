import awkward as ak

a = ak.Array([True])[:0]
got = ak.max(a, mask_identity=False).tolist()
assert got == (False), got
