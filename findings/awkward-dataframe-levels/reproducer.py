import awkward as ak

a = ak.Array({'x': ak.Array({'x': [[1], []]}), 'y': [2, 3]})
frames = ak.to_dataframe(a)
