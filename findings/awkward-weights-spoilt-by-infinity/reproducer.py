import awkward as ak
import numpy as np

x, weight = ak.Array([np.inf, 1.0]), ak.Array([1, 1])
for got in (ak.mean(x, weight=weight), ak.moment(x, 2, weight=weight)):
    assert got == np.inf, f'got {got}, expected inf'
