import awkward as ak

points = ak.Array([{"x": 1}], with_name="Point")
got = str(ak.concatenate([points, []]).type)
assert got == "1 * Point[x: int64]", got
