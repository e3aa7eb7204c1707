import awkward as ak

a = ak.Array([{}])[:0]
b = ak.Array([False, True, 2])[:1]
got = ak.concatenate([a, b], axis=0, mergebool=False).tolist()
assert got == [False], got
