import awkward as ak

a = ak.with_name([{}, {}], 'Muon')
got = ak.to_list((ak.types.from_datashape(str(a.type), highlevel=True) == a.type))
assert got == (True), got
