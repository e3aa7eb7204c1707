import awkward as ak
import numba
import numpy as np


@numba.njit
def copy(array, builder):
    for item in array:
        builder.append(item)


builder = ak.ArrayBuilder()
array = ak.mask(np.array([60, 120], "datetime64[s]"), [True, False])
copy(array, builder)
assert builder.snapshot().tolist() == array.tolist()
