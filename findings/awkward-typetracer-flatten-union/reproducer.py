import awkward as ak

a = ak.concatenate([[[True]], [[2]]], mergebool=False)
expected = str(ak.flatten(a).type.content)
a = ak.Array(a.layout.to_typetracer(forget_length=True))
got = str(ak.flatten(a).type.content)
assert got == expected, f'got {got}, expected {expected}'
