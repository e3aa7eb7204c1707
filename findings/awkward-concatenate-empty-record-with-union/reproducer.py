import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.RecordArray([], [], length=0)
)
b = ak.Array(
    ak.contents.UnionArray(
        ak.index.Index8(np.array([0], 'int8')),
        ak.index.Index64(np.array([0], 'int64')),
        [
            ak.contents.NumpyArray(np.array([False], 'bool')),
            ak.contents.NumpyArray(np.array([], 'int64')),
        ],
    )
)
result = ak.concatenate([a, b], axis=0, mergebool=False)
expected = [False]
got, expected = str(ak.to_list(result)), str(ak.to_list(expected))
assert got == expected, f'got {got}, expected {expected}'
