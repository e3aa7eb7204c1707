import awkward as ak
import numpy as np

a = ak.Array([1, 2])
b = ak.Array([-4611686018427387905])
got = ak.to_list(ak.std(a, weight=b))
assert np.isclose(got, 0.5, rtol=0, atol=1.0e-6, equal_nan=True), got
