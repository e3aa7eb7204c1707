import awkward as ak
import numba
import numpy as np


@numba.njit
def copy(array, builder):
    for item in array:
        builder.append(item)


builder = ak.ArrayBuilder()
copy(ak.Array(np.array([1 + 2j], np.complex64)), builder)
assert builder.snapshot().tolist() == [1 + 2j]
