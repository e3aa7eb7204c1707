import awkward as ak

a = ak.contents.RecordArray([ak.to_layout([1, None])], None, length=1)
assert ak.enforce_type(a, '(int64)').to_list() == [(1,)]

a = ak.contents.RegularArray(ak.to_layout([1, 2, None]), size=2)
assert ak.enforce_type(a, '2 * int64').to_list() == [[1, 2]]
