import awkward as ak

a = ak.Array([2, 1, [2]])[:1]
expected = ak.local_index(a).tolist()

# The same values in another layout:
a = ak.concatenate([[1, 2], ak.Array([[1]])[:0]])[[1]]
got = ak.local_index(a).tolist()
assert got == expected, f'got {got}, expected {expected}'
