import awkward as ak

a = ak.contents.RecordArray([ak.Array([1, None]).layout], None, length=1)
assert ak.enforce_type(a, '(int64)').to_list() == [(1,)]
a = ak.unflatten(ak.Array([1, 2, None])[:2], 2).layout
assert ak.enforce_type(a, '2 * int64').to_list() == [[1, 2]]
