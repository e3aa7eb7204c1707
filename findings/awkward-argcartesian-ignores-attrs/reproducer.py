import awkward as ak

result = ak.argcartesian([[[1]], [[2]]], attrs={"note": 1})
assert dict(result.attrs) == {"note": 1}, result.attrs
