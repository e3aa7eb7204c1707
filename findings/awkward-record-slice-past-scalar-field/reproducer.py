import awkward as ak

record = ak.Array([{"x": None}, {"x": [1]}])[0]
assert record["x", 0] is None
