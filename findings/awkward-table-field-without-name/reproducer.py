import awkward as ak

a = ak.Array({'': [None, 1, 2]})
table = ak.to_arrow_table(a)
got = ak.from_arrow(table).tolist()
assert got == [{'': None}, {'': 1}, {'': 2}], got
