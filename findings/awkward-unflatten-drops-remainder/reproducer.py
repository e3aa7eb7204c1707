import awkward as ak

try:
    result = ak.unflatten([1, 2, 3], 2)
except ValueError:
    pass
else:
    raise AssertionError(result.tolist())
