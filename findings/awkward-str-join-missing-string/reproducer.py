import awkward as ak

a = ak.Array([[None], ['a', 'b']])
got = ak.str.join(a, '').tolist()
assert got == [None, 'ab'], got
