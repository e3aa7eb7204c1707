import awkward as ak

a = ak.unflatten(ak.concatenate([[['a']], [[2]]])[:0], [0, 0, 0, 0, 0, 0, 0, 0])
result = ak.concatenate(a, axis=1)
