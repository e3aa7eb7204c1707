import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.ListOffsetArray(
        ak.index.Index64(np.array([0, 0], 'int64')),
        ak.contents.NumpyArray(np.array([], 'bool')),
    )
)
b = ak.Array(
    ak.contents.IndexedOptionArray(
        ak.index.Index64(np.array([-1], 'int64')),
        ak.contents.ListOffsetArray(
            ak.index.Index64(np.array([0], 'int64')),
            ak.contents.NumpyArray(np.array([], 'bool')),
        ),
    )
)
result = ak.cartesian([a, b])
expected = [None]
got, expected = str(ak.to_list(result)), str(ak.to_list(expected))
assert got == expected, f'got {got}, expected {expected}'
