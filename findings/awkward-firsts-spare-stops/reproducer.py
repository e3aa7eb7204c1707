import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.ListArray(
        ak.index.Index64(np.array([0, 0], 'int64')),
        ak.index.Index64(np.array([0, 0, 0], 'int64')),
        ak.contents.NumpyArray(np.array([], 'bool')),
    )
)
result = ak.firsts(a)
