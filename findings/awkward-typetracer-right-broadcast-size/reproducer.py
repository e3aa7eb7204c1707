import awkward as ak

a = ak.Array([False, False])
b = ak.to_regular([[True]])[:0]
expected = str((a + b).type.content)
a = ak.Array(a.layout.to_typetracer(forget_length=True))
assert str((a + ak.to_backend(b, 'typetracer')).type.content) in (expected, '## * bool')
