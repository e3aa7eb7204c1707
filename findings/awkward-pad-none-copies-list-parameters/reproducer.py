import awkward as ak

a = ak.with_parameter([[1, 2], []], 'list', 1)
expected = str(ak.pad_none(a, 0).type)

# The same values in another layout:
a = ak.with_parameter([[], [1, 2]], 'list', 1)[[1, 0]]
got = str(ak.pad_none(a, 0).type)
assert got == expected, f'got {got}, expected {expected}'
