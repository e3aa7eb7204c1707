import awkward as ak

a = ak.Array([1, [2]])
result = ak.pad_none(a, 0, axis=-1, clip=True)
ak.to_list(result)
ak.validity_error(result, exception=True)
