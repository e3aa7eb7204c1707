import awkward as ak

a = ak.str.to_categorical(['a', 'b'])
ak.validity_error(ak.ones_like(a), exception=True)
