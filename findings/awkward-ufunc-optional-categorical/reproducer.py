import awkward as ak

got = (ak.str.to_categorical(['a', None, 'b']) == 'a').tolist()
assert got == [True, None, False], got
