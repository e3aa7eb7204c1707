import awkward as ak

a = ak.enforce_type([], 'categorical[type={x: bool}]')
table = ak.to_arrow_table(a, categorical_as_dictionary=True)
got = str(ak.from_arrow(table).type.content)
assert got == 'categorical[type={x: bool}]', got
