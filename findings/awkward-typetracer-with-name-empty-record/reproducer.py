import awkward as ak

a = ak.mask([{}, {}, {}], [False, True, True])
expected = str(ak.with_name(a, 'Point').type.content)
a = ak.to_backend(a, 'typetracer')
got = str(ak.with_name(a, 'Point').type.content)
assert got == expected, f'got {got}, expected {expected}'
