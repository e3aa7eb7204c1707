import awkward as ak

try:
    result = ak.cartesian({'x': [1], 'y': [2]}, axis=0, nested=['y'])
    raise AssertionError(result.tolist())
except ValueError:
    pass
