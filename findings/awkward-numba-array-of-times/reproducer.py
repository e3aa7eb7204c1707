import awkward as ak
import numba
import numpy as np


@numba.njit
def as_numpy(array):
    return np.array(array)


times = np.array([60], "datetime64[s]")
result = as_numpy(ak.Array(times))
assert result.dtype == times.dtype and result.tolist() == times.tolist()
