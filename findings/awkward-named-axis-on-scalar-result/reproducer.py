import awkward as ak

array = ak.with_named_axis(ak.Array([[1, 2], None]), ("event", "jet"))
assert array[1] is None
