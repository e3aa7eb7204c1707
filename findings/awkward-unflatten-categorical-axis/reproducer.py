import awkward as ak

a = ak.str.to_categorical(['a', 'b'])
result = ak.unflatten(a, 0, axis=1)
