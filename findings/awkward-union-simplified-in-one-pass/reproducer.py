import awkward as ak

a = ak.unflatten(ak.concatenate([[['a']], [[2, 3]]])[[1, 0]], [2, 0])
b = ak.Array([[['a'], [20]], []])
ak.validity_error(ak.concatenate([a, b], axis=0), exception=True)
