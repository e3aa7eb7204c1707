import awkward as ak

a = ak.Array({'x': [1, 2]})
a = a[0]
table = ak.to_arrow_table(a)
result = ak.from_arrow(table.to_batches(2) or table)
