import awkward as ak

a = ak.Array([])[:, None][:0, :1]
expected = str(ak.flatten(a, axis=2).type.content)
a = ak.to_backend(a, 'typetracer')
got = str(ak.flatten(a, axis=2).type.content)
assert got == expected, f'got {got}, expected {expected}'
