import awkward as ak

a = ak.with_parameter(ak.Array([{'x': 1}])[[0, 0]], 'note', 1)
result = ak.pad_none(a, 0, axis=0)
assert 'note' in result.type.content.content.parameters, result.type
