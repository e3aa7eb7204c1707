import tempfile

import awkward as ak
import numpy as np

path = tempfile.mkstemp()[1]
a = ak.Array(
    ak.contents.UnionArray(
        ak.index.Index8(np.array([0, 0, 0, 1, 1], 'int8')),
        ak.index.Index64(np.array([0, 0, 0, 1, 0], 'int64')),
        [
            ak.contents.NumpyArray(np.array([False], 'bool')),
            ak.contents.NumpyArray(np.array([0, 1], 'int64')),
        ],
    )
)
ak.to_feather(a, path, chunksize=3)
result = ak.from_feather(path)
expected = [False, False, False, 1, 0]
got, expected = str(ak.to_list(result)), str(ak.to_list(expected))
assert got == expected, f'got {got}, expected {expected}'
