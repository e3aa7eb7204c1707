import awkward as ak

a = ak.unflatten(ak.with_parameter([None, 1, 2], 'a b', {'list': [1.5, None, True]}), [1, 2])
got = str(ak.enforce_type(a, 'option[var * ?float64]').type.content)
assert got == 'option[var * ?float64]', got
