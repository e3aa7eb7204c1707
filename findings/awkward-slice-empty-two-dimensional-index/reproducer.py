import awkward as ak

a = ak.Array([[[1]], [[2]]])
b = ak.to_regular(ak.Array([[], [], [1]])[:2])
ak.validity_error(a[..., b.to_numpy()], exception=True)
