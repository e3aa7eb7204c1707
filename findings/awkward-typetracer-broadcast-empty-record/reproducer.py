import awkward as ak

a, b = ak.Array([1, 2]), ak.Array([{}, None])
expected = str(ak.isclose(a, b).type.content)
a, b = (ak.Array(x.layout.to_typetracer(forget_length=True)) for x in (a, b))
got = str(ak.isclose(a, b).type.content)
assert got == expected, f'got {got}, expected {expected}'
