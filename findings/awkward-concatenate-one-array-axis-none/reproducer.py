import awkward as ak

try:
    ak.concatenate(ak.Array([[1], [2]]), axis=None)
except TypeError as error:
    assert "'axis' must be an integer" in str(error), error
