import awkward as ak

a = ak.Array([[[1]], [], 5])[[1, 0, 2]]
assert ak.array_equal(a, ak.Array([[], [[1]], 5]))
