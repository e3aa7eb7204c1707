import awkward as ak

a = ak.to_regular(ak.Array([[], [], [b'a']])[:2])[:, None][:2, :1]
numpy = ak.to_numpy(a)
got = ak.from_numpy(numpy).tolist()
assert got == [[[]], [[]]], got
