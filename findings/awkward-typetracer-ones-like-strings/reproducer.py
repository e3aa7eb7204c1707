import awkward as ak

a = ak.Array(['a', 'b'])
expected = str(ak.ones_like(a).type.content)
a = ak.to_backend(a, 'typetracer')
got = str(ak.ones_like(a).type.content)
assert got == expected, f'got {got}, expected {expected}'
