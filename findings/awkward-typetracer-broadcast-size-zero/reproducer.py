import awkward as ak

a = ak.to_regular([[1, 2]])[:0]
b = ak.Array([1])[:0]
expected = str(ak.nan_to_num(a, nan=b).type.content)
b = ak.Array(b.layout.to_typetracer(forget_length=True))
assert str(ak.nan_to_num(ak.to_backend(a, 'typetracer'), nan=b).type.content) == expected
