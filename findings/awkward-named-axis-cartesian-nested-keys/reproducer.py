import awkward as ak

array = ak.with_named_axis(ak.Array([[1]]), ("i", "j"))
result = ak.cartesian({"x": array, "y": array}, nested=["x"])
assert result.tolist() == [[[{"x": 1, "y": 1}]]], result
