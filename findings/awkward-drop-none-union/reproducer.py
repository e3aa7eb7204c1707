import awkward as ak

a = ak.Array([None, None, 1, None, 'b', None])[:2]
got = ak.drop_none(a).tolist()
assert got == [], got
