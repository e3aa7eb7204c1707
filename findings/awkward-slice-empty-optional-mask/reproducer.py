import awkward as ak

a = ak.Array([[1, 2], []])
b = ak.Array([1, None])[:0]
got = a[:, b].tolist()
assert got == [[], []], got
