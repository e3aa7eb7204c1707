import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.IndexedOptionArray(
        ak.index.Index64(np.array([-1], 'int64')),
        ak.contents.RegularArray(
            ak.contents.NumpyArray(np.array([], 'bool')),
            size=1,
        ),
    )
)
b = ak.Array(
    ak.contents.NumpyArray(np.array([0], 'int64'))
)
result = a[b, 0]

# The same values in another layout:
a = ak.Array(
    ak.contents.IndexedOptionArray(
        ak.index.Index64(np.array([-1], 'int64')),
        ak.contents.NumpyArray(np.array([], 'bool').reshape([0, 1])),
    )
)
b = ak.Array(
    ak.contents.NumpyArray(np.array([0], 'int64'))
)
result = a[b, 0]
