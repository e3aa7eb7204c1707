import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.IndexedOptionArray(
        ak.index.Index64(np.array([0, -1], 'int64')),
        ak.contents.NumpyArray(np.array([True], 'bool')),
    )
)
b = ak.Array(
    ak.contents.RecordArray(
        [
            ak.contents.NumpyArray(np.array([False], 'bool')),
        ],
        ['x'],
        length=1,
    )
)
result = ak.where(a, b, 0)
expected = result

# The same values in another layout:
a = ak.Array(
    ak.contents.IndexedOptionArray(
        ak.index.Index64(np.array([0, -1], 'int64')),
        ak.contents.NumpyArray(np.array([True, False], 'bool')),
    )
)
b = ak.Array(
    ak.contents.RecordArray(
        [
            ak.contents.NumpyArray(np.array([False], 'bool')),
        ],
        ['x'],
        length=1,
    )
)
result = ak.where(a, b, 0)
got, expected = str(ak.to_list(result)), str(ak.to_list(expected))
assert got == expected, f'got {got}, expected {expected}'
