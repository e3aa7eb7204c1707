import awkward as ak

a = ak.Array({'': [1, 2]})
try:
    ak.to_numpy(a)
except ValueError as error:
    assert 'cannot convert' in str(error), error
