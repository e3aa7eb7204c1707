import awkward as ak

a = ak.Array({'x': [{}, {}], 'y': [1, 2]})
b = ak.Array([10, 20])
result = ak.transform(lambda layouts, **_: None, a, b)
