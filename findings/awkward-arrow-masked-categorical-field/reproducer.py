import awkward as ak

a = ak.str.to_categorical([None, {'x': 'a'}, {'x': 'b'}])
table = ak.to_arrow_table(a, categorical_as_dictionary=True)
ak.validity_error(ak.from_arrow(table), exception=True)
