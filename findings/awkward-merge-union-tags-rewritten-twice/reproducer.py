import awkward as ak

a = ak.concatenate([[{'y': 1}], [{'x': 1}], [{'x': 'a'}, {'x': None}]])
assert ak.merge_union_of_records(a).x.to_list() == [None, 1, 'a', None]
