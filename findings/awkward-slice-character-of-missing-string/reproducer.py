import awkward as ak

a = ak.Array([None, 'a', 'b'])
result = a[:, 0]
ak.validity_error(result, exception=True)
ak.to_list(result)
