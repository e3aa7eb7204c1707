import awkward as ak

a = ak.Array([[None], [1, None]])[:1]
expected = a[ak.to_regular([[0]])].tolist()

# The same values in another layout:
b = ak.Array({'x': ak.to_regular([[0]])})[[0]].x
got = ak.Array([[None], [1, None]])[:1][b].tolist()
assert got == expected, f'got {got}, expected {expected}'
