import awkward as ak
import numpy as np

a = ak.Array([[(1+0j), (2+0j)], []])
got = ak.to_list(ak.min(a, axis=0, initial=0))[0]
assert np.isclose(got, complex(0.0, 0.0), rtol=0, atol=5.0e-1, equal_nan=True), got
