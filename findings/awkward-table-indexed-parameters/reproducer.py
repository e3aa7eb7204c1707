import awkward as ak

records = ak.Array([{'x': False}])[[0]]
a = ak.with_parameter(records, 'unit', 'GeV')
assert isinstance(a.layout, ak.contents.IndexedArray)
result = ak.from_arrow(ak.to_arrow_table(a))
assert ak.parameters(result) == {'unit': 'GeV'}, result.type
