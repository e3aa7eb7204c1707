import awkward as ak

a = ak.mask([[1, 2], [3]], [True, False])
result = ak.enforce_type(a, 'option[2 * int64]')
assert result.to_list() == [[1, 2], None]
