import awkward as ak
import numba
import numpy as np


@numba.njit
def as_numpy(array):
    return np.asarray(array).copy()


assert as_numpy(ak.Array(ak.Array({'x': [1, 2, 3]})[[2, 1]].x.layout)).tolist() == [3, 2]
