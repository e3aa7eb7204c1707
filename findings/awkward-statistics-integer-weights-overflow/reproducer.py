import awkward as ak

x, weight = ak.Array([0, 1]), ak.Array([2**62, 2**62])
for got in (ak.var(x, weight=weight), ak.covar(x, x, weight=weight)):
    assert got == 0.25, f'got {got}, expected 0.25'
