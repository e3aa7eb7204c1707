import awkward as ak

a = ak.Array([None, [1, 2]])
got = str(ak.combinations(a, 1, with_name='Pair').type.content)
assert got == 'option[var * Pair[int64]]', got
