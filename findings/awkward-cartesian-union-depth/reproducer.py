import awkward as ak

a = ak.Array([1, [2]])
b = ak.Array([10, [20]])
result = ak.cartesian([a, b], axis=0)
