import awkward as ak

a = ak.Array([{}, {}])
expected = ak.singletons(a).tolist()

# The same values in another layout:
a = ak.Array([{}, {}])[[0, 1]]
got = ak.singletons(a).tolist()
assert got == expected, f'got {got}, expected {expected}'
