import awkward as ak

a = ak.Array([{'x': []}])
got = ak.argcombinations(a, 1).tolist()
assert got == [{'x': []}], got
