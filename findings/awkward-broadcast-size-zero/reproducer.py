import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.RegularArray(
        ak.contents.ListOffsetArray(
            ak.index.Index64(np.array([0], 'int64')),
            ak.contents.NumpyArray(np.array([], 'bool')),
        ),
        size=0,
        zeros_length=1,
    )
)
b = ak.Array(
    ak.contents.NumpyArray(np.array([False], 'bool'))
)
c = ak.Array(
    ak.contents.NumpyArray(np.array([False], 'bool'))
)
result = ak.where(a, b, c)
