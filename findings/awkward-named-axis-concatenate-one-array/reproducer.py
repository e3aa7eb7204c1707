import awkward as ak

array = ak.with_named_axis(ak.Array([[1, 2], [3]]), ("i", "j"))
result = ak.concatenate(array, axis="i")
assert result.tolist() == [1, 2, 3], result
