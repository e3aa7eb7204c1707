import awkward as ak

a = ak.Array([[[1], [2]], [[3]]])
got = ak.argcombinations(a, 2, axis=-2).tolist()
assert got == [[(0, 1)], []], got
