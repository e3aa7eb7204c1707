import awkward as ak

a = ak.Array([1, 2])
b = ak.Array([])
got = ak.cartesian([a, b], axis=0, nested=True).tolist()
assert got == [[], []], got
