import awkward as ak

a = ak.str.to_categorical([None, 'a', 'b'])
result = ak.fill_none(a, 0)
