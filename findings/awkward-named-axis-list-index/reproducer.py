import awkward as ak

array = ak.with_named_axis(ak.Array([[1, 2], [3]]), ("i", "j"))
names = array[[0, 1]].named_axis
assert names == {"i": 0, "j": 1}, names
