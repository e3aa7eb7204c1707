import awkward as ak
import numpy as np

a = ak.Array([np.inf])
b = ak.Array([10])
got = ak.to_list(ak.moment(a, 0, weight=b))
assert np.isclose(got, 1.0, rtol=0, atol=1.0e-6, equal_nan=True), got
