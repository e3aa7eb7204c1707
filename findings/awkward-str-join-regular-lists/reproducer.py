import awkward as ak

a = ak.unflatten(['a', 'b', 'c', 'd'], 2)
result = ak.str.join(a, '')
