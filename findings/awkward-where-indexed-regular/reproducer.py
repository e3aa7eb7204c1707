import awkward as ak

c = ak.to_regular([[[100, 200]], [[300, 400]]], axis=2)
expected = ak.where(ak.Array([[1], [2]]), ak.Array([10, 20]), c).tolist()

# The same values in another layout:
c = ak.unflatten(ak.Array({'x': ak.unflatten([100, 200, 300, 400], 2)})[[0, 1]].x, [1, 1])
got = ak.where(ak.Array([[1], [2]]), ak.Array([10, 20]), c).tolist()
assert got == expected, f'got {got}, expected {expected}'
