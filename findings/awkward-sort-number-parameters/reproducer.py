import awkward as ak

a = ak.with_parameter([1, 2], 'leaf', 1)
result = ak.sort(a)
assert str(result.type).count('"leaf":') > 0, result.type
