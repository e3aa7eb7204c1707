import awkward as ak

array = ak.with_named_axis(ak.Array([[1, 2], [3, 4]]), ("i", "j"))
regular = ak.to_regular(array, axis="j")
assert regular.typestr == "2 * 2 * int64", regular.typestr
assert ak.from_regular(regular, axis="j").typestr == array.typestr
