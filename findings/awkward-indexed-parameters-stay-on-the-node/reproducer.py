import awkward as ak

a = ak.with_parameter([{'x': 1}, {'x': 1}], 'option', 1)
result = ak.pad_none(a, 0, axis=0)
assert str(result.type).count('"option":') > 1, result.type
