import awkward as ak

a = ak.concatenate([[{}, None], [{'x': 1}, None]])
expected = str(ak.merge_union_of_records(a).type.content)
a = ak.to_backend(a, 'typetracer')
got = str(ak.merge_union_of_records(a).type.content)
assert got == expected, f'got {got}, expected {expected}'
