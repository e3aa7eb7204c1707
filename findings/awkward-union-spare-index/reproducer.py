import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.UnionArray(
        ak.index.Index8(np.array([1], 'int8')),
        ak.index.Index64(np.array([0, 0], 'int64')),
        [
            ak.contents.NumpyArray(np.array([], 'bool')),
            ak.contents.NumpyArray(np.array([0], 'int64')),
        ],
    )
)
arrow = ak.to_arrow(a)
result = ak.from_arrow(arrow)
