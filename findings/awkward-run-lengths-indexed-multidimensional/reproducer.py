import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.IndexedArray(
        ak.index.Index64(np.array([0], 'int64')),
        ak.contents.NumpyArray(np.array([[1, 1]], 'int64')),
    )
)
result = ak.run_lengths(a)
assert result.tolist() == [[2]], f'got {result.tolist()}, expected [[2]]'
