import awkward as ak

a = ak.str.to_categorical([None, 'a', 'b'])
got = ak.to_list((ak.types.from_datashape(str(a.type), highlevel=True) == a.type))
assert got == (True), got
