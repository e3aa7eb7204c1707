import awkward as ak

a = ak.Array([[], [1], [2], [1, None]])[:3][[0, 2]]
got = ak.drop_none(a, axis=1).tolist()
assert got == [[], [2]], got
