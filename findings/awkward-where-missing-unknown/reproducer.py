import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.NumpyArray(np.array([], 'bool'))
)
b = ak.Array(
    ak.contents.NumpyArray(np.array([], 'bool'))
)
c = ak.Array(
    ak.contents.IndexedOptionArray(
        ak.index.Index64(np.array([-1], 'int64')),
        ak.contents.RegularArray(
            ak.contents.EmptyArray(),
            size=1,
        ),
    )
)
result = ak.where(a, b, c)
