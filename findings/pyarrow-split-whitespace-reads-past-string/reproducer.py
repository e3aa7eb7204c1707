import awkward as ak
import numpy as np

expected = ak.str.split_whitespace(ak.Array([[' '], ['a']])).tolist()

# The same values in another layout:
a = ak.unflatten(
    ak.contents.ListOffsetArray(
        ak.index.Index64(np.array([0, 1, 2, 3])),
        ak.enforce_type([32, 255, 97], 'char').layout,
        parameters={'__array__': 'string'},
    ),
    [1, 1, 1],
)[[0, 2]]
got = ak.str.split_whitespace(a).tolist()
assert got == expected, f'got {got}, expected {expected}'
