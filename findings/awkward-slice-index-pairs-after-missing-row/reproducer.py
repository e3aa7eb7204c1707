import awkward as ak

a = ak.Array([None, [1, 2], [3, 4]])
got, expected = a[[0, 1, 2], [0, 1, 0]].tolist(), [None, 2, 3]
assert got == expected, f'expected {expected}, got {got}'
