import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.RegularArray(
        ak.contents.NumpyArray(np.array([False], 'bool')),
        size=1,
    )
)
b = ak.Array(
    ak.contents.RegularArray(
        ak.contents.NumpyArray(np.array([0], 'int64')),
        size=1,
    )
)
result = a[:, b.to_numpy()]
expected = result

# The same values in another layout:
a = ak.Array(
    ak.contents.NumpyArray(np.array([False], 'bool').reshape([1, 1]))
)
b = ak.Array(
    ak.contents.RegularArray(
        ak.contents.NumpyArray(np.array([0], 'int64')),
        size=1,
    )
)
result = a[:, b.to_numpy()]
got, expected = str(ak.to_list(result)), str(ak.to_list(expected))
assert got == expected, f'got {got}, expected {expected}'
