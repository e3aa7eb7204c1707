import awkward as ak

a = ak.mask([[1, 2], [3]], [True, False])
assert ak.enforce_type(a, 'option[2 * int64]').to_list() == [[1, 2], None]
