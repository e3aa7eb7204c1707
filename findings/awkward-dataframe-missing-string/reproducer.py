import awkward as ak

column = ak.to_dataframe(ak.Array(["word", None]))["values"]
assert column.isna().tolist() == [False, True], column.tolist()
