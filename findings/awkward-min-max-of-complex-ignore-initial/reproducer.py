import awkward as ak

got = ak.max([[1j, 2j]], axis=1, initial=5).to_list()
assert got == [5], f'got {got}, expected [(5+0j)]'
got = ak.min([[1j, 2j]], axis=1, initial=-5).to_list()
assert got == [-5], f'got {got}, expected [(-5+0j)]'
