import awkward as ak

a = ak.Array([1, [2, None]])[:0]
expected = str(ak.ravel(a).type.content)
a = ak.to_backend(a, 'typetracer')
got = str(ak.ravel(a).type.content)
assert got == expected, f'got {got}, expected {expected}'
