import awkward as ak

a = ak.concatenate([[{'x': 1}], ak.Array({'x': ak.with_parameter([None, 2], 'option', 1), 'y': ['c', 'd']})])[[1, 0, 2]]
expected = str(ak.merge_union_of_records(a).type)

# The same values in another layout:
a = ak.concatenate(
    [
        ak.Array({'x': ak.Array({'x': [1]})[[0]].x}),
        ak.Array({'x': ak.with_parameter([None, 2], 'option', 1), 'y': ['c', 'd']}),
    ],
)[[1, 0, 2]]
got = str(ak.merge_union_of_records(a).type)
assert got == expected, f'got {got}, expected {expected}'
