import awkward as ak

a = ak.Array([[], [], [b'a', None]])[:2]
numpy = ak.to_numpy(a)
result = ak.from_numpy(numpy)
