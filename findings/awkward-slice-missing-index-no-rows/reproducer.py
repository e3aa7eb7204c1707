import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.ListOffsetArray(
        ak.index.Index64(np.array([0], 'int64')),
        ak.contents.IndexedOptionArray(
            ak.index.Index64(np.array([], 'int64')),
            ak.contents.NumpyArray(np.array([], 'bool')),
        ),
    )
)
b = ak.Array(
    ak.contents.IndexedOptionArray(
        ak.index.Index64(np.array([0], 'int64')),
        ak.contents.NumpyArray(np.array([0], 'int64')),
    )
)
result = a[:, b]
