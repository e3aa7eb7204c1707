import awkward as ak

result = ak.concatenate([ak.Array([1, "a"])] * 65)
assert result.tolist() == [1, "a"] * 65, result
