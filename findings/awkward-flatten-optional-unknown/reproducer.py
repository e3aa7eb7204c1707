import awkward as ak

a = ak.Array([None, None])
expected = str(ak.flatten(a, axis=0).type)

# The same values in another layout:
a = ak.Array(ak.contents.UnmaskedArray(ak.Array([]).layout))
got = str(ak.flatten(a, axis=0).type)
assert got == expected, f'got {got}, expected {expected}'
