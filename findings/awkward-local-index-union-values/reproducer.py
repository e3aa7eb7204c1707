import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.UnionArray(
        ak.index.Index8(np.array([0], 'int8')),
        ak.index.Index64(np.array([0], 'int64')),
        [
            ak.contents.NumpyArray(np.array([False], 'bool')),
            ak.contents.ListOffsetArray(
                ak.index.Index64(np.array([0], 'int64')),
                ak.contents.NumpyArray(np.array([], 'bool')),
            ),
        ],
    )
)
result = ak.local_index(a)
expected = result

# The same values in another layout:
a = ak.Array(
    ak.contents.UnionArray(
        ak.index.Index8(np.array([0], 'int8')),
        ak.index.Index64(np.array([1], 'int64')),
        [
            ak.contents.NumpyArray(np.array([False, False], 'bool')),
            ak.contents.ListOffsetArray(
                ak.index.Index64(np.array([0], 'int64')),
                ak.contents.NumpyArray(np.array([], 'bool')),
            ),
        ],
    )
)
result = ak.local_index(a)
got, expected = str(ak.to_list(result)), str(ak.to_list(expected))
assert got == expected, f'got {got}, expected {expected}'
