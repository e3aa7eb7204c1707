import awkward as ak

a = ak.Array([[{'name': 'b'}, {'name': 'a'}, {'name': 'b'}]])
result = ak.run_lengths(a[ak.argsort(a.name)].name)
assert result.tolist() == [[1, 2]], f'got {result.tolist()}, expected [[1, 2]]'
