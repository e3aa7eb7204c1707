import awkward as ak

a = ak.Array([[98]])
expected = str(ak.concatenate([a, 1]).type.content)
a = ak.to_backend(a, 'typetracer')
got = str(ak.concatenate([a, 1]).type.content)
assert got == expected, f'got {got}, expected {expected}'
