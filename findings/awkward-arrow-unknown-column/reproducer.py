import awkward as ak

table = ak.to_arrow_table(ak.Array([]), extensionarray=False)
result = ak.from_arrow(table)
