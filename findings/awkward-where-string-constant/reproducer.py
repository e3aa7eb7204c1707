import awkward as ak

got, expected = ak.where([True, False], ['a', 'b'], 'xy').tolist(), ['a', 'xy']
assert got == expected, f'got {got}, expected {expected}'
