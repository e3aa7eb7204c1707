import awkward as ak

a = ak.mask([[1], [2]], [True, False])
got = ak.pad_none(a, 2).tolist()
assert got == [[1, None], None], got
