import awkward as ak

a = ak.Array([1, 2, 3, [4, 5]])
try:
    result = ak.combinations(a, 2, axis=-1)
except ak.errors.AxisError:
    pass
else:
    raise AssertionError(f'got {ak.to_list(result)}, expected an AxisError')
