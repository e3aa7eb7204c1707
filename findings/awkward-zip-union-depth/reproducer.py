import awkward as ak

a = ak.Array([[True, [False]]])[:0]
got = ak.zip([a], depth_limit=1).tolist()
assert got == [], got
