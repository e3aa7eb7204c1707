import awkward as ak

a = ak.Array([{'x': {'x': True}}])[:0][[None]]
assert ak.to_numpy(a).mask["x"]["x"].tolist() == [True]
