import awkward as ak

a = ak.Array(['a', 'b'])
result = ak.round(a)
