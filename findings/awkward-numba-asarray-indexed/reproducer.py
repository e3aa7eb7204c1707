import awkward as ak
import numba
import numpy as np


@numba.njit
def as_numpy(array):
    return np.asarray(array).copy()


layout = ak.contents.IndexedArray(ak.index.Index64([2, 1]), ak.contents.NumpyArray([1, 2, 3]))
assert as_numpy(ak.Array(layout)).tolist() == [3, 2]
