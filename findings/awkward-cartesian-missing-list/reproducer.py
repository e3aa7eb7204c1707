import awkward as ak

a = ak.Array([[1, 2], []])
b = ak.Array([None, [10, 20]])
got = ak.cartesian([a, b]).tolist()
assert got == [None, []], got
