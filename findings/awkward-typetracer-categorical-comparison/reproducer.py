import awkward as ak

a = ak.str.to_categorical(['a', 'b'])
b = ak.str.to_categorical(['a', 'b'])
expected = str((a == b).type.content)
got = str((ak.to_backend(a, 'typetracer') == ak.to_backend(b, 'typetracer')).type.content)
assert got == expected, f'got {got}, expected {expected}'
