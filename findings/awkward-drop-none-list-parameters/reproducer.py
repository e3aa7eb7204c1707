import awkward as ak

a = ak.with_parameter([[None], [1, 2]], 'list', 1)
result = ak.drop_none(a)
assert str(result.type).count('"list":') > 0, result.type
