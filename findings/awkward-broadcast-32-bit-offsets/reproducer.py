import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.ListOffsetArray(
        ak.index.IndexU32(np.array([0, 0], 'uint32')),
        ak.contents.NumpyArray(np.array([], 'bool')),
    )
)
b = ak.Array(
    ak.contents.ListArray(
        ak.index.Index64(np.array([1], 'int64')),
        ak.index.Index64(np.array([1], 'int64')),
        ak.contents.NumpyArray(np.array([], 'bool')),
    )
)
result = ak.mask(a, b)
