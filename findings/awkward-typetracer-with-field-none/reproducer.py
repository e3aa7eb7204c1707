import awkward as ak

a = ak.Array([{}, {}])
expected = str(ak.with_field(a, None).type.content)
a = ak.to_backend(a, 'typetracer')
got = str(ak.with_field(a, None).type.content)
assert got == expected, f'got {got}, expected {expected}'
