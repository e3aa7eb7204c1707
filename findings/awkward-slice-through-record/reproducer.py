import awkward as ak

a = ak.Array([{'x': [[1, 2], [3, 4]]}])
got, expected = a[..., 0].x.tolist(), a.x[..., 0].tolist()
assert got == expected, f'expected {expected}, got {got}'
