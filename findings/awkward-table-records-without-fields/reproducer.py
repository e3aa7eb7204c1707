import awkward as ak

a = ak.Array([(), ()])
result = ak.from_arrow(ak.to_arrow_table(a, extensionarray=False))
expected = ak.copy(result).tolist()
got = ak.from_arrow(ak.to_arrow_table(result, extensionarray=False)).tolist()
assert got == expected, f'got {got}, expected {expected}'
