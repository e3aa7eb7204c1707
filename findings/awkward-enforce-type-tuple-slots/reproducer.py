import awkward as ak

a = ak.Array([[(), ()], []])
result = ak.enforce_type(a, 'var * (?bool)')
