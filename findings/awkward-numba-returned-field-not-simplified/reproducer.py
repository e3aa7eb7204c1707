import awkward as ak
import numba


@numba.njit
def field_x(array):
    return array["x"]


records = ak.Array([{"x": 1}, {"x": None}])[[1, 0]]
assert ak.to_list(field_x(records)) == [None, 1]
