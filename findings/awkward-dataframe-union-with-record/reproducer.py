import awkward as ak

a = ak.concatenate([[1, None], [{}, None]])
frames = ak.to_dataframe(a)
