import awkward as ak

a = ak.unflatten([1, 2, None, None], 2)
b = ak.to_regular([10, [20, 30]], axis=None)
result = ak.isclose(a, b)
