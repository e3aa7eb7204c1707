import awkward as ak

result = ak.run_lengths(ak.Array([[None, None], [1, 1]]))
assert result.tolist() == [[2], [2]], f'got {result.tolist()}, expected [[2], [2]]'
a = ak.mask([1, 1, 1], [True, False, True])
result = ak.run_lengths(a)
assert result.tolist() == [1, 1, 1], f'got {result.tolist()}, expected [1, 1, 1]'
