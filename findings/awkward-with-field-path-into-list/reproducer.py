import awkward as ak

a = [1, 2]
result = ak.with_field(a, 0, where=('y', 'z',))
