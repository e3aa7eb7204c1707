import awkward as ak

a = ak.Array([{}, {}])
a = a[0]
got = ak.with_field(a, 'xy', where='y').tolist()
assert got == {'y': 'xy'}, got
