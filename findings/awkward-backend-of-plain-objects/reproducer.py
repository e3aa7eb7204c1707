import awkward as ak

a = [1, 2]
result = ak.backend(a)
