import awkward as ak

a = ak.Array([5.960464477539063e-08])
text = ak.to_json(a)
got = ak.from_json(text).tolist()
assert got == [5.960464477539063e-08], got
