import awkward as ak
import numba


@numba.njit
def last(array):
    return array[-1]


characters = ak.enforce_type([97, 98, 99, 100], 'char').layout
strings = ak.to_regular(['ab', 'cd']).layout
assert last(ak.Array(strings)) == "cd"
