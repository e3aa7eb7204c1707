import awkward as ak

a = ak.with_name(ak.Array({'var': [1, 2]}), 'Point')
result = ak.types.from_datashape(str(a.type), highlevel=True) == a.type
