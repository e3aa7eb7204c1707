import awkward as ak
import numba
import numpy as np


@numba.njit
def last(array):
    return array[-1]


characters = ak.contents.NumpyArray(np.frombuffer(b"abcd", np.uint8), parameters={"__array__": "char"})
strings = ak.contents.RegularArray(characters, 2, parameters={"__array__": "string"})
assert last(ak.Array(strings)) == "cd"
