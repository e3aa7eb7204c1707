import awkward as ak

a = ak.Array([[True, False], []])
got = ak.nanmin(a, axis=0, initial=0).tolist()
assert got == [False, False], got
