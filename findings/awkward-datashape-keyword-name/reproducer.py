import awkward as ak

a = ak.with_name(ak.Array({'x': [1, 2]}), 'var')
result = ak.types.from_datashape(str(a.type), highlevel=True) == a.type
