import awkward as ak

a = ak.Array([None, [1, 2]])
got = ak.run_lengths(a).tolist()
assert got == [None, [1, 1]], got
