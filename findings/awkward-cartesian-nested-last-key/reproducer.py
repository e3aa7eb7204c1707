import awkward as ak

try:
    result = ak.cartesian({"x": [1], "y": [2]}, axis=0, nested=["y"])
except ValueError:
    pass
else:
    raise AssertionError(result.tolist())
