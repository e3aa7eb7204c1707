import awkward as ak

a = ak.concatenate([[[1, 2]], [[None, 'c']]])
result = ak.flatten(a)
