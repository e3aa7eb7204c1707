import awkward as ak

a = ak.with_parameter([[1, 2], []], 'list', 1)
result = ak.zip_no_broadcast([a])
assert str(result.type).count('"list":') > 0, result.type
