import awkward as ak

a = ak.Array([[], [], ["a", 2]])[:2]
got = ak.count(a, keepdims=True).tolist()
assert got == [[0]], got
