import awkward as ak

a = ak.to_regular([[], []])
got = ak.count(a, keepdims=True).tolist()
assert got == [[0]], got
