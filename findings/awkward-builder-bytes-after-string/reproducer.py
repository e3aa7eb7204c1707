import awkward as ak

a = ak.concatenate([['a'], [b'b']])
got = ak.from_iter(a.tolist()).tolist()
assert got == ['a', b'b'], got
