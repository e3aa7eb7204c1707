import awkward as ak
import numba


@numba.njit
def items_of_x(array):
    return [item for item in array["x"]]


assert items_of_x(ak.Array([{"x": 1}, {"x": None}, None])) == [1, None, None]
