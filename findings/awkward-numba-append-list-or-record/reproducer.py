import awkward as ak
import numba


@numba.njit
def copy(array, builder):
    for item in array:
        builder.append(item)


builder = ak.ArrayBuilder()
rows = [{"x": [1, None], "y": ("a", 2.5)}, {"x": [], "y": ("b", 0.5)}]
copy(ak.Array(rows), builder)
assert builder.snapshot().tolist() == rows
