import awkward as ak

a = ak.Array([[True], [2]])
result = ak.enforce_type(a, 'string')
