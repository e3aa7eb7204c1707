import awkward as ak

result = ak.merge_option_of_records([(1, 2), None])
assert result.tolist() == [(1, 2), (None, None)], result.tolist()
result = ak.merge_option_of_records(ak.Array([{"x": 1}, None], with_name="Point"))
assert result.typestr == "2 * Point[x: ?int64]", result.typestr
