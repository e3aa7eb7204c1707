import awkward as ak
import numpy as np

a = ak.values_astype([(1+0j), (2+0j)], 'complex64')
b = ak.Array([10, 20])
got = ak.to_list(ak.nanvar(a, weight=b))
assert np.isclose(got, 0.22222222222222188, rtol=0, atol=1.8e-16, equal_nan=True), got
