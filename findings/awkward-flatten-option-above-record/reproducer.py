import awkward as ak

a = ak.Array([{'x': [[1]]}])[:0][[None, None]]
got = ak.flatten(a, axis=-1).tolist()
assert got == [None, None], got
