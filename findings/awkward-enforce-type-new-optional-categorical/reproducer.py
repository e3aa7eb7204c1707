import awkward as ak

a = ak.Array({'x': [1, 2]})
result = ak.enforce_type(a, '{x: bool, y: ?categorical[type=int64]}')
