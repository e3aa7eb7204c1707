import awkward as ak

a = ak.Array([None, None, 'a', None, 2, None])[:2]
b = ak.Array([10, 20])
got = ak.to_list(ak.broadcast_arrays(a, b))
assert got == [[None, None], [None, None]], got
