import awkward as ak

a = ak.Array([])
got, expected = str(ak.combinations(a, 2, axis=0).type), '0 * (unknown, unknown)'
assert got == expected, f'got {got}, expected {expected}'
