import awkward as ak

a = ak.concatenate([[['a']], [[2]]])
ak.validity_error(ak.local_index(a, axis=1), exception=True)
