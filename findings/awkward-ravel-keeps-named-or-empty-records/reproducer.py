import awkward as ak

a = ak.Array([{}, {}, {}, None])[:2]
got = ak.ravel(a).tolist()
assert got == [], got
