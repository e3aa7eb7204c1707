import awkward as ak

a = ak.Array([{'x': 1}, 2, None])
assert ak.merge_union_of_records(a).tolist() == a.tolist()
