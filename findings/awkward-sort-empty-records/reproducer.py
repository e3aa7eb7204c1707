import awkward as ak

a = ak.Array([[{}, {}], []])
ak.validity_error(ak.sort(a), exception=True)
