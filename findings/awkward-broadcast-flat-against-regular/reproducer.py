import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.RegularArray(
        ak.contents.ListOffsetArray(
            ak.index.Index64(np.array([0, 0, 0], 'int64')),
            ak.contents.NumpyArray(np.array([], 'bool')),
        ),
        size=2,
    )
)
b = ak.Array(
    ak.contents.NumpyArray(np.array([0], 'int64'))
)
result = a + b
