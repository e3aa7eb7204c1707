import awkward as ak

a = ak.to_regular(ak.Array([[], [], [1]])[:2])
expected = str(a[:, 0::-1].type.content)
a = ak.to_backend(a, 'typetracer')
got = str(a[:, 0::-1].type.content)
assert got == expected, f'got {got}, expected {expected}'
