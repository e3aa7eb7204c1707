import awkward as ak

a = [{'y': {'x': 1}}, {'y': {'x': 2}}]
result = ak.with_field(a, 0, where=('y', 'z',))
