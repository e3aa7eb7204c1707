import awkward as ak

result = ak.combinations([[1, 2], None], 2, with_name="Pair")
assert result.typestr == "2 * option[var * Pair[int64, int64]]", result.typestr
