import awkward as ak

a = ak.str.to_categorical(['a', 'b', 'c'])
table = ak.to_arrow_table(a, categorical_as_dictionary=True)
result = ak.from_arrow(table.to_batches(2) or table)
