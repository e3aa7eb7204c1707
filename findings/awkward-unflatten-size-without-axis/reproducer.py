import awkward as ak

try:
    result = ak.unflatten([1, 2], 1, axis=1)
except ValueError:
    pass
else:
    raise AssertionError(result.tolist())
