import awkward as ak

result = ak.with_field(ak.Record({"x": 1}), "a", "y")
assert result.tolist() == {"x": 1, "y": "a"}, result.tolist()
