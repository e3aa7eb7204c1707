import awkward as ak

named = ak.with_named_axis(ak.Array([1, 2]), ("i",))
result = ak.argcartesian([named, ak.Array([3])], axis="i")
assert result.tolist() == [(0, 0), (1, 0)], result
