import awkward as ak

got = ak.min([[True]], axis=1, initial=False).to_list()
assert got == [False], f'got {got}, expected [False]'
got = ak.max([[False]], axis=1, initial=True).to_list()
assert got == [True], f'got {got}, expected [True]'
