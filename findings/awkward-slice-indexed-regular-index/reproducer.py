import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.ListOffsetArray(
        ak.index.Index64(np.array([0, 1], 'int64')),
        ak.contents.IndexedOptionArray(
            ak.index.Index64(np.array([-1], 'int64')),
            ak.contents.NumpyArray(np.array([], 'bool')),
        ),
    )
)
b = ak.Array(
    ak.contents.RegularArray(
        ak.contents.NumpyArray(np.array([0], 'int64')),
        size=1,
    )
)
result = a[b]
expected = result

# The same values in another layout:
a = ak.Array(
    ak.contents.ListOffsetArray(
        ak.index.Index64(np.array([0, 1], 'int64')),
        ak.contents.IndexedOptionArray(
            ak.index.Index64(np.array([-1], 'int64')),
            ak.contents.NumpyArray(np.array([], 'bool')),
        ),
    )
)
b = ak.Array(
    ak.contents.IndexedArray(
        ak.index.Index64(np.array([0], 'int64')),
        ak.contents.RegularArray(
            ak.contents.NumpyArray(np.array([0], 'int64')),
            size=1,
        ),
    )
)
result = a[b]
got, expected = str(ak.to_list(result)), str(ak.to_list(expected))
assert got == expected, f'got {got}, expected {expected}'
