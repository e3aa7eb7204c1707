import awkward as ak

a = ak.Array([])
result = a.show(stream=None)
assert str(a.tolist()).replace(' ', '') in str(result).replace(' ', '').replace('\n', '')
