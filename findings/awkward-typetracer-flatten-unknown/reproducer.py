import awkward as ak

a = ak.Array([])
expected = str(ak.flatten(a, axis=0).type.content)
a = ak.to_backend(a, 'typetracer')
got = str(ak.flatten(a, axis=0).type.content)
assert got == expected, f'got {got}, expected {expected}'
