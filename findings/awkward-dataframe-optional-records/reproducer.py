import awkward as ak

a = ak.Array([None, {'x': 1, 'y': 2}])
frames = ak.to_dataframe(a)
