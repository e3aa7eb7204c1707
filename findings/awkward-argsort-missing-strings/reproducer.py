import awkward as ak

a = ak.Array(['a', None, 'c'])
got = ak.argsort(a).tolist()
assert got == [0, 2, 1], got
