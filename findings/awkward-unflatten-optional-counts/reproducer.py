import awkward as ak

b = ak.Array([True, True, None])[:1]
try:
    ak.unflatten(ak.Array([]), b)
except ValueError as error:
    assert 'does not fit' in str(error), error
