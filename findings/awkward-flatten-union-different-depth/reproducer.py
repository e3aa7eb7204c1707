import awkward as ak

a = ak.concatenate([ak.Array([[], [1]])[:1], ak.Array([[[1]]])[:0]])
result = ak.flatten(a, axis=-1)
ak.to_list(result)
ak.validity_error(result, exception=True)
