import awkward as ak

a = ak.Array([{}, ()])
result = ak.merge_union_of_records(a)
