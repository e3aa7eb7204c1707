import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.UnionArray(
        ak.index.Index8(np.array([0, 0, 0, 0, 0, 0], 'int8')),
        ak.index.Index64(np.array([0, 0, 0, 0, 0, 0], 'int64')),
        [
            ak.contents.IndexedOptionArray(
                ak.index.Index64(np.array([0, 0, 0, -1, 0, 0], 'int64')),
                ak.contents.NumpyArray(np.array([0], 'int64')),
            ),
            ak.contents.IndexedOptionArray(
                ak.index.Index64(np.array([], 'int64')),
                ak.contents.NumpyArray(np.array([], 'bool')),
            ),
        ],
    )
)
result = ak.flatten(a, axis=0)
expected = [0, 0, 0, 0, 0, 0]
got, expected = str(ak.to_list(result)), str(ak.to_list(expected))
assert got == expected, f'got {got}, expected {expected}'
