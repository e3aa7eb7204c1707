import awkward as ak

a = ak.Array({'x': [[{}, {}], []]})
a = a[0]
got = ak.with_field(a, 0, where=('x', 'y')).tolist()
assert got == {'x': [{'y': 0}, {'y': 0}]}, got
