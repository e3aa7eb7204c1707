import awkward as ak
import numpy as np

a = ak.Array([[], [6.962]])
b = ak.Array([10, 20])
got = ak.to_list(ak.std(a, weight=b, axis=0))[0]
assert np.isclose(got, 0.0, rtol=0, atol=1.0e-6, equal_nan=True), got
