import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.NumpyArray(np.array([False, False, False, False, False, False, False, False, False, False, False, False, False, False, False, False, False, False, False, False, False, False, False, False, False, False, False, False, False, False, False, False, False, False, False, False, False, False, False, False, False, False, False, False, False, False, False, False, False, False, False, False, False, False, False, False, False, False], 'bool'))
)
b = ak.Array(
    ak.contents.IndexedOptionArray(
        ak.index.Index64(np.array([0, 1, 2, 3, 0, 0, 0, 0, 0, 0, 3, 2, 1, 1, 3, 2], 'int64')),
        ak.contents.NumpyArray(np.array([4, 3, 2, 5], 'uint64')),
    )
)
result = ak.unflatten(a, b)
