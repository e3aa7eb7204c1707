import awkward as ak

a = ak.Array([True, False])
expected = str(ak.round(a).type.content)
a = ak.to_backend(a, 'typetracer')
got = str(ak.round(a).type.content)
assert got == expected, f'got {got}, expected {expected}'
