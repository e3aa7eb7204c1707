import awkward as ak

a = ak.concatenate([[1, 1, 1, None, 1, 1], ak.Array(['a'])[:0][[]]])[[0, 0, 0, 0, 0, 0]]
got = ak.flatten(a, axis=0).tolist()
assert got == [1, 1, 1, 1, 1, 1], got
