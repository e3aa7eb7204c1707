import awkward as ak
import numpy as np

a = ak.Array([[1.0, np.nan]])
got = [float(ak.min(a, axis=None)), float(ak.min(a, axis=1)[0])]
assert np.isnan(got).all(), f'got {got}'

b = np.array([[np.nan, 0.0, 1.0], [0.0, np.nan, 1.0], [2.0, 1.0, 3.0]])
for name in ('min', 'max', 'argmin', 'argmax'):
    for axis in (0, 1):
        np.testing.assert_array_equal(getattr(ak, name)(b, axis=axis).to_list(), getattr(np, name)(b, axis=axis))
