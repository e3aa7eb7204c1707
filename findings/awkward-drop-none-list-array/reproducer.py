import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.ListArray(
        ak.index.Index64(np.array([0, 1], 'int64')),
        ak.index.Index64(np.array([0, 2], 'int64')),
        ak.contents.IndexedOptionArray(
            ak.index.Index64(np.array([0, 1], 'int64')),
            ak.contents.NumpyArray(np.array([False, True], 'bool')),
        ),
    )
)
result = ak.drop_none(a, axis=1)
expected = [[], [True]]
got, expected = str(ak.to_list(result)), str(ak.to_list(expected))
assert got == expected, f'got {got}, expected {expected}'
