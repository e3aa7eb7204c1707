import awkward as ak

try:
    result = ak.Array([[1, 2], [3]])[ak.Array([[True], [True]])]
except IndexError:
    pass
else:
    raise AssertionError(result.tolist())
