import awkward as ak

a = ak.Array([1, None, [2], None])
result = ak.drop_none(a, axis=-1)
ak.to_list(result)
ak.validity_error(result, exception=True)
