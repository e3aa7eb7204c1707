import awkward as ak

a = ak.Array([True, 2])
ak.validity_error(ak.values_astype(a, 'int64'), exception=True)
