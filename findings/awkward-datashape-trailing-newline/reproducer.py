import awkward as ak

a = ak.with_name(ak.Array({'x\n': [1, 2]}), 'Point')
assert ak.types.from_datashape(str(a.type), highlevel=True) == a.type
