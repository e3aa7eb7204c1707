import awkward as ak

a = ak.Array(ak.Array([1, 2]), attrs={'old': 1}, behavior={'old': 1})
b = ak.Array([10, 20])
b = ak.Array(b, attrs={'old': 1}, behavior={'old': 1})
result = ak.argcartesian([a, b], axis=0, attrs={'note': 1}, behavior={'note': 1})
assert result.attrs == {'note': 1}, result.attrs
