import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.ListOffsetArray(
        ak.index.Index64(np.array([0, 0, 1], 'int64')),
        ak.contents.ListOffsetArray(
            ak.index.Index64(np.array([0, 1], 'int64')),
            ak.contents.NumpyArray(np.array([False], 'bool')),
        ),
    )
)
result = ak.argsort(a, axis=0)
expected = [[], [[1]]]
got, expected = str(ak.to_list(result)), str(ak.to_list(expected))
assert got == expected, f'got {got}, expected {expected}'
