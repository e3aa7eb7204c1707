import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.ListOffsetArray(
        ak.index.Index64(np.array([0, 1], 'int64')),
        ak.contents.NumpyArray(np.array([False], 'bool')),
    )
)
b = ak.Array(
    ak.contents.NumpyArray(np.array([True], 'bool'))
)
c = ak.Array(
    ak.contents.NumpyArray(np.array([0, 0], 'int64'))
)
result = a[b, c]
