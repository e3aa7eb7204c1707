import awkward as ak

a = ak.Array(['a'])
assert str(ak.enforce_type(a, '1 * int64').type) == '1 * 1 * int64'
assert str(ak.enforce_type(a[:0], '1 * int64').type) == '0 * 1 * int64'
