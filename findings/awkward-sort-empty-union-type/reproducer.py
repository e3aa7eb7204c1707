import awkward as ak

a = ak.concatenate([[[1]], [[False]]], mergebool=False)[:0]
expected = str(ak.argsort(a).type.content)
a = ak.Array(a.layout.to_typetracer(forget_length=True))
got = str(ak.argsort(a).type.content)
assert got == expected, f'got {got}, expected {expected}'
