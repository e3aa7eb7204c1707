import awkward as ak

try:
    result = ak.combinations(ak.Array([1, 2, 3, [4, 5]]), 2, axis=-1)
    raise AssertionError(f'got {ak.to_list(result)}, expected an AxisError')
except ak.errors.AxisError:
    pass
